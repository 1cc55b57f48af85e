namespace CompLoc.Studies.Definition;

/// <summary>The analyst's own choices, which a search works around.</summary>
public sealed record PinsSection
{
    /// <summary>Candidates that every plan opens.</summary>
    public IReadOnlyList<string> In { get; init; } = [];

    /// <summary>Candidates that no plan opens.</summary>
    public IReadOnlyList<string> Out { get; init; } = [];

    /// <summary>Candidates placed by hand.</summary>
    public IReadOnlyList<PlacedSite> Extra { get; init; } = [];
}

/// <summary>A site placed by hand. It takes the costs and the queue of the nearest candidate.</summary>
public sealed record PlacedSite(string Id, double Lon, double Lat, string? Name = null);
