namespace CompLoc.Geo.Travel;

/// <summary>The places of one layer, as travel sees them.</summary>
/// <param name="Name">The layer, for messages.</param>
/// <param name="Ids">One for each location.</param>
/// <param name="Locations">Where the places are.</param>
public sealed record PointSet(string Name, IReadOnlyList<string> Ids, IReadOnlyList<LonLat> Locations)
{
    /// <summary>Each place's demand, so that a warning can say what share of it is affected.</summary>
    public IReadOnlyList<double>? Demand { get; init; }
}
