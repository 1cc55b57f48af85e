using System.Runtime.CompilerServices;
using CompLoc.Geo.Roads.Network;

namespace CompLoc.Geo.Travel;

/// <summary>A road matrix in milliseconds. A site off the streets has an empty column.</summary>
internal sealed class RoadTimes(uint[][] columns, int originCount, IReadOnlyList<InputWarning> warnings, Func<LonLat, uint[]> columnOf)
    : TravelTimes(originCount, columns.Length, warnings)
{
    /// <summary>How many columns did not come from the cache.</summary>
    public int ColumnsComputed { get; init; }

    public override void CopyColumn(int site, Span<double> minutes) => ToMinutes(columns[site], minutes[..OriginCount]);

    public override double[] MinutesTo(LonLat newSite)
    {
        var minutes = new double[OriginCount];
        ToMinutes(columnOf(newSite), minutes);
        return minutes;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void ToMinutes(uint[] column, Span<double> minutes)
    {
        for (var i = 0; i < column.Length; i++)
        {
            minutes[i] = Milliseconds.ToMinutes(column[i]);
        }

        minutes[column.Length..].Fill(double.PositiveInfinity);
    }
}
