using CompLoc.Geo.Layers;
using CompLoc.Geo.Layers.Text;

namespace CompLoc.Geo.Roads.Lines;

/// <summary>The column that a study names for direction, in the spellings of OpenStreetMap, ArcGIS and Geofabrik.</summary>
internal sealed class OnewayColumn(FeatureSet layer, string column)
{
    private const string Forward = "yes";
    private const string Backward = "-1";
    private const string TwoWay = "no";
    private const string Closed = "reversible";

    // N, F and T mean one thing beside FT or B, and another beside Y or alone, so the whole column decides.
    private readonly bool _isArcGis = layer.Features.Any(feature => TagColumns.Text(feature, column) is "ft" or "tf");
    private readonly bool _isGeofabrik = layer.Features.Any(feature => TagColumns.Text(feature, column) is "b");

    /// <summary>The <c>oneway</c> tag that says the same, or null for a blank.</summary>
    public string? TagOf(Feature feature) => TagColumns.Text(feature, column) switch
    {
        null => null,
        "n" when _isArcGis => Closed,
        "f" when _isGeofabrik => Forward,
        "t" when _isGeofabrik => Backward,
        "yes" or "y" or "true" or "1" or "ft" or "forward" => Forward,
        "-1" or "tf" or "backward" or "reverse" => Backward,
        "no" or "n" or "false" or "0" or "b" or "both" or "alternating" => TwoWay,
        "reversible" => Closed,
        var unknown => throw new InputException(
            layer.Describe(feature),
            $"Its {Quote.One(column)} is {Quote.One(unknown)}, which is no direction that can be told for sure.",
            "Use yes for one-way as drawn, -1 for one-way against that, and no or a blank for two-way."),
    };
}
