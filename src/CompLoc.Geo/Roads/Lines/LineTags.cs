using CompLoc.Geo.Layers;
using CompLoc.Geo.Layers.Text;
using CompLoc.Geo.Roads.Rules;

namespace CompLoc.Geo.Roads.Lines;

/// <summary>Gives each line the tags that the rules are to see: its own, the study's named columns, or a plain street's.</summary>
internal sealed class LineTags
{
    /// <summary>An export of all of OpenStreetMap's lines has these beside the highways.</summary>
    private static readonly string[] OtherKinds =
    [
        "railway", "waterway", "aerialway", "aeroway", "barrier", "building", "boundary", "landuse", "leisure", "man_made", "natural",
        "power", "route",
    ];

    /// <summary>Real values of <c>highway</c> that no mode uses. Any other that is unknown may be a mistake.</summary>
    private static readonly HashSet<string> UnusedClasses =
    [
        "proposed", "planned", "construction", "abandoned", "disused", "razed", "no", "platform", "bus_stop", "busway", "bus_guideway",
        "raceway", "bridleway", "corridor", "elevator", "escape", "rest_area", "services", "via_ferrata", "emergency_bay", "crossing",
    ];

    private readonly FeatureSet _layer;
    private readonly TagColumns _columns;
    private readonly string? _speedColumn;
    private readonly OnewayColumn? _oneway;
    private readonly SortedSet<string> _unknownClasses = new(StringComparer.Ordinal);
    private int _untaggedLines;

    public LineTags(FeatureSet layer)
    {
        _layer = layer;
        _columns = new TagColumns(layer.Columns, NamedColumn("highway"));
        _speedColumn = NamedColumn("speedKmh");
        _oneway = NamedColumn("oneway") is { } oneway ? new OnewayColumn(layer, oneway) : null;
    }

    /// <summary>About the lines seen so far.</summary>
    public IEnumerable<InputWarning> Warnings()
    {
        if (_untaggedLines > 0 && _speedColumn is null && _oneway is null)
        {
            yield return new InputWarning(
                "untagged-roads",
                $"{_layer.Source.Name}: Lines with no 'highway' tag ({_untaggedLines:N0}) are taken for two-way residential streets. " +
                "If there are columns for class, speed or direction, name them in `travel.fields` as highway, speedKmh or oneway.");
        }

        if (_unknownClasses.Count > 0)
        {
            yield return new InputWarning(
                "unknown-road-class",
                $"{_layer.Source.Name}: Lines are left out whose class is not one of OpenStreetMap's: {Quote.List(_unknownClasses)}.");
        }
    }

    public TagLookup OfPoint(Feature feature) => _columns.Of(feature);

    public TagLookup OfLine(Feature feature)
    {
        var tags = _columns.Of(feature);
        if (tags("highway") is { } highway)
        {
            if (RoadClass.IndexOf(highway) < 0 && !UnusedClasses.Contains(highway))
            {
                _unknownClasses.Add(highway);
            }
        }
        else if (!_columns.Has("highway") || OtherKinds.All(kind => tags(kind) is null))
        {
            _untaggedLines++;
            tags = AsPlainStreet(tags);
        }

        return _oneway?.TagOf(feature) is { } oneway ? key => key == "oneway" ? oneway : tags(key) : tags;
    }

    public double? SpeedKmh(Feature feature)
    {
        var kmh = _speedColumn is null ? null : _layer.Number(feature, _speedColumn);
        return kmh is null or (>= 0 and <= 1000)
            ? kmh
            : throw new InputException(
                _layer.Describe(feature),
                $"Its '{_speedColumn}' is {kmh}, which is no speed.",
                "Give km/h, zero for a closed road, or a blank for the speed of its class.");
    }

    private static TagLookup AsPlainStreet(TagLookup stated) => key => key switch
    {
        "highway" => "residential",
        "oneway" or "oneway:bicycle" or "junction" or "maxspeed" or "maxspeed:forward" or "maxspeed:backward" => null,
        _ => stated(key),
    };

    private string? NamedColumn(string role) => _layer.Source.FieldFor(role) is { } name
        ? ColumnNames.Require(_layer.Columns, name, _layer.Source.Name, $"travel.fields.{role}")
        : null;
}
