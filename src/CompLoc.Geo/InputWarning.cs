namespace CompLoc.Geo;

/// <summary>Something in the input that deserves a look, but does not stop a run.</summary>
public sealed record InputWarning(string Code, string Message)
{
    /// <summary>The places concerned, for showing on a map.</summary>
    public IReadOnlyList<LonLat> Places { get; init; } = [];
}
