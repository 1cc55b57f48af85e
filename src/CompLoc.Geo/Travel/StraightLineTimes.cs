using System.Numerics;
using System.Runtime.CompilerServices;

namespace CompLoc.Geo.Travel;

/// <summary>Haversine times, a vector of origins at a time. No matrix is stored.</summary>
internal sealed class StraightLineTimes : TravelTimes
{
    /// <summary>Up to this half-angle in radians (some 600 km) the short series below are exact to the last bit or two.</summary>
    private const double SeriesLimit = 0.05;

    private const double HalfRadiansPerDegree = Math.PI / 360;

    private readonly double[] _lons;
    private readonly double[] _lats;
    private readonly double[] _cosLats;
    private readonly LonLat[] _sites;
    private readonly double _minutesPerHalfRadian;

    public StraightLineTimes(IReadOnlyList<LonLat> origins, LonLat[] sites, double speedKmh, double detour)
        : base(origins.Count, sites.Length, [])
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(speedKmh);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(detour);
        _sites = sites;
        _minutesPerHalfRadian = 2 * LonLat.EarthRadiusMeters * detour * 60 / (speedKmh * 1000);

        // The last origin is repeated to fill the last vector.
        var padded = (origins.Count + Vector<double>.Count - 1) / Vector<double>.Count * Vector<double>.Count;
        (_lons, _lats, _cosLats) = (new double[padded], new double[padded], new double[padded]);
        for (var i = 0; i < padded; i++)
        {
            (_lons[i], _lats[i]) = origins[Math.Min(i, origins.Count - 1)];
            _cosLats[i] = Math.Cos(double.DegreesToRadians(_lats[i]));
        }
    }

    public override void CopyColumn(int site, Span<double> minutes) => Fill(_sites[site], minutes[..OriginCount]);

    public override double[] MinutesTo(LonLat newSite)
    {
        var minutes = new double[OriginCount];
        Fill(newSite, minutes);
        return minutes;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Fill(LonLat site, Span<double> minutes)
    {
        var cosLat = Math.Cos(double.DegreesToRadians(site.Lat));
        Span<double> lanes = stackalloc double[Vector<double>.Count];
        for (var i = 0; i < minutes.Length; i += lanes.Length)
        {
            // Subtracting in degrees first keeps full precision between close points.
            var north = (new Vector<double>(_lats, i) - Vector.Create(site.Lat)) * HalfRadiansPerDegree;
            var east = (new Vector<double>(_lons, i) - Vector.Create(site.Lon)) * HalfRadiansPerDegree;
            var cosines = new Vector<double>(_cosLats, i) * cosLat;
            var isNear = Vector.LessThanAll(Vector.Abs(north) + Vector.Abs(east), Vector.Create(SeriesLimit));
            var result = (isNear ? NearHalfAngle(north, east, cosines) : FarHalfAngle(north, east, cosines)) * _minutesPerHalfRadian;
            if (!result.TryCopyTo(minutes[i..]))
            {
                result.CopyTo(lanes);
                lanes[..(minutes.Length - i)].CopyTo(minutes[i..]);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> NearHalfAngle(Vector<double> north, Vector<double> east, Vector<double> cosines)
    {
        var haversine = SineSquared(north) + (cosines * SineSquared(east));
        var arcsineOverSine = Series(haversine, 1.0 / 6, 3.0 / 40, 5.0 / 112, 35.0 / 1152);
        return Vector.SquareRoot(haversine) * arcsineOverSine;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> SineSquared(Vector<double> angle)
    {
        var square = angle * angle;
        return square * Series(square, -1.0 / 3, 2.0 / 45, -1.0 / 315, 2.0 / 14175);
    }

    /// <summary>1 + ax + bx² + cx³ + dx⁴.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> Series(Vector<double> x, double a, double b, double c, double d) =>
        Vector<double>.One + (x * (Vector.Create(a) + (x * (Vector.Create(b) + (x * (Vector.Create(c) + (x * d)))))));

    private static Vector<double> FarHalfAngle(Vector<double> north, Vector<double> east, Vector<double> cosines)
    {
        (north, east) = (Vector.Sin(north), Vector.Sin(east));
        var sines = Vector.SquareRoot(Vector.Min(Vector<double>.One, (north * north) + (cosines * east * east)));
        Span<double> angles = stackalloc double[Vector<double>.Count];
        for (var lane = 0; lane < angles.Length; lane++)
        {
            angles[lane] = Math.Asin(sines[lane]);
        }

        return new Vector<double>(angles);
    }
}
