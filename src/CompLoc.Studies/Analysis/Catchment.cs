using CompLoc.Studies.Loading;
using NetTopologySuite.Geometries;

namespace CompLoc.Studies.Analysis;

/// <summary>The demand points most loyal to a site that together send it four fifths of its customers.</summary>
internal sealed record Catchment(int Points, double CustomersPerHour, Geometry Area)
{
    public const double Coverage = 0.8;

    public static Catchment Of(StudyLayers layers, double[] shares)
    {
        var rates = layers.CustomersPerHour;
        var wanted = Coverage * shares.Select((share, point) => share * rates[point]).Sum();
        var members = new List<int>();
        var customers = 0.0;
        var byLoyalty = Enumerable.Range(0, shares.Length).OrderByDescending(point => shares[point]);
        foreach (var point in byLoyalty.TakeWhile(_ => customers < wanted))
        {
            members.Add(point);
            customers += shares[point] * rates[point];
        }

        return new(members.Count, customers, Outlines.Around([.. members.Select(point => layers.Demand.Places[point])]));
    }
}
