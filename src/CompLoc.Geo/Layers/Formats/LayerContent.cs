using CompLoc.Geo.Layers.Tables;

namespace CompLoc.Geo.Layers.Formats;

/// <summary>What a file turned out to hold: either features, or a table whose rows are yet to be read.</summary>
internal sealed record LayerContent
{
    public LayerContent(FeatureSet features) => Features = features;

    public LayerContent(Table table) => Table = table;

    public FeatureSet? Features { get; }

    public Table? Table { get; }

    public IReadOnlyList<string> Layers { get; init; } = [];

    /// <summary>What came up on the way to the content, such as a guessed encoding.</summary>
    public IReadOnlyList<InputWarning> Warnings { get; init; } = [];

    public FeatureSet ToFeatures(LayerSource source, int mostRows, CancellationToken cancellation)
    {
        var set = Features ?? TableFeatures.Read(Table!, source, mostRows, cancellation);
        return set with { Layers = Layers, Warnings = [.. Warnings, .. set.Warnings] };
    }
}
