using System.Globalization;
using System.Text.Json;
using CompLoc.Geo.Layers.Text;
using NetTopologySuite.Geometries;

namespace CompLoc.Geo.Layers.Formats;

/// <summary>Reads a GeoJSON or Esri JSON geometry into NetTopologySuite's types, dropping heights and measures.</summary>
internal sealed class JsonGeometry
{
    private readonly List<Coordinate> path = [];
    private string? fault;

    /// <summary>The coordinate system that a geometry has stated for itself.</summary>
    public string? Crs { get; private set; }

    /// <summary>A fault is returned and not thrown, so that the caller can first read on to the feature's id.</summary>
    public (Geometry? Geometry, string? Fault) Read(ref Utf8JsonReader json)
    {
        fault = null;
        var geometry = ReadObject(ref json);
        return (geometry is { IsEmpty: false } ? geometry : null, fault);
    }

    private Geometry? ReadObject(ref Utf8JsonReader json)
    {
        if (json.TokenType != JsonTokenType.StartObject)
        {
            fault ??= json.TokenType == JsonTokenType.Null ? null : "The geometry is not an object.";
            json.Skip();
            return null;
        }

        string? type = null;
        object? nested = null;
        double? x = null, y = null;
        Geometry? collection = null;
        while (json.Read() && json.TokenType == JsonTokenType.PropertyName)
        {
            switch (JsonKeys.Read(ref json))
            {
                case JsonKey.Type when json.TokenType == JsonTokenType.String:
                    type = json.GetString()!.Trim().ToLowerInvariant();
                    break;
                case JsonKey.Coordinates:
                    nested = ReadNested(ref json);
                    break;
                case JsonKey.Points or JsonKey.Paths or JsonKey.Rings when json.TokenType != JsonTokenType.StartArray:
                    json.Skip();
                    break;
                case var key and (JsonKey.Points or JsonKey.Paths or JsonKey.Rings):
                    type = key == JsonKey.Points ? "multipoint" : key == JsonKey.Paths ? "multilinestring" : "rings";
                    nested = ReadNested(ref json);
                    break;
                case var key and (JsonKey.X or JsonKey.Y):
                    // Esri writes an empty point as null or "NaN".
                    var isEmpty = json.TokenType == JsonTokenType.Null
                        || (json.TokenType == JsonTokenType.String && json.ValueTextEquals("NaN"u8));
                    (key == JsonKey.X ? ref x : ref y) = isEmpty ? null : ReadNumber(ref json);
                    break;
                case JsonKey.Geometries when json.TokenType == JsonTokenType.StartArray:
                    collection = ReadCollection(ref json);
                    break;
                case var key:
                    Crs ??= key == JsonKey.Crs ? JsonCrs.Read(json) : null;
                    fault ??= key == JsonKey.Curves ? "The geometry has true curves, which must be densified into lines." : null;
                    json.Skip();
                    break;
            }
        }

        return fault is not null ? null
            : x is not null && y is not null ? Shapes.Factory.CreatePoint(new Coordinate(x.Value, y.Value))
            : nested is null ? collection
            : Build(type, nested);
    }

    private Geometry? ReadCollection(ref Utf8JsonReader json)
    {
        var parts = new List<Geometry?>();
        while (json.Read() && json.TokenType != JsonTokenType.EndArray)
        {
            parts.Add(ReadObject(ref json));
        }

        return Shapes.Combine(parts);
    }

    private Geometry? Build(string? type, object nested) => (type, nested) switch
    {
        ("point", Coordinate at) => Shapes.Factory.CreatePoint(at),
        ("linestring", Coordinate[] line) => Shapes.Line(line),
        ("polygon", List<Coordinate[]> rings) => Shapes.Polygon(rings),
        _ => BuildMultiple(type, nested),
    };

    private Geometry? BuildMultiple(string? type, object nested)
    {
        switch (type, nested)
        {
            case ("multipoint", Coordinate[] points):
                return Shapes.Factory.CreateMultiPointFromCoords(points);
            case ("multilinestring", List<Coordinate[]> lines):
                return Shapes.Combine(lines.Select(Shapes.Line));
            case ("multipolygon", List<List<Coordinate[]>> polygons):
                return Shapes.Combine(polygons.Select(Shapes.Polygon));
            case ("rings", List<Coordinate[]> rings):
                return LooseRings.Assemble(rings);
            default:
                fault = type is "point" or "linestring" or "polygon" or "multipoint" or "multilinestring" or "multipolygon" or "rings"
                    ? $"The coordinates are not nested as those of a {type} must be."
                    : $"The geometry's type is {Quote.One(type ?? "")}, which GeoJSON does not have.";
                return null;
        }
    }

    /// <summary>A position, a path, a list of paths or a list of such lists, as deep as the arrays go; null if they hold nothing.</summary>
    private object? ReadNested(ref Utf8JsonReader json)
    {
        if (json.TokenType != JsonTokenType.StartArray)
        {
            fault ??= json.TokenType == JsonTokenType.Null ? null : "The coordinates are not an array.";
            json.Skip();
            return null;
        }

        json.Read();
        if (json.TokenType is not (JsonTokenType.StartArray or JsonTokenType.EndArray))
        {
            return ReadPosition(ref json);
        }

        object? list = null;
        var pathStart = path.Count;
        for (; json.TokenType != JsonTokenType.EndArray; json.Read())
        {
            switch (ReadNested(ref json))
            {
                case Coordinate at when list is null:
                    path.Add(at);
                    break;
                case Coordinate[] line when (list ??= new List<Coordinate[]>()) is List<Coordinate[]> lines:
                    lines.Add(line);
                    break;
                case List<Coordinate[]> rings when (list ??= new List<List<Coordinate[]>>()) is List<List<Coordinate[]>> polygons:
                    polygons.Add(rings);
                    break;
                case not null:
                    fault ??= "The coordinates are nested unevenly or too deep.";
                    break;
            }
        }

        if (path.Count == pathStart)
        {
            return list;
        }

        fault ??= list is null ? null : "The coordinates are nested unevenly.";
        var positions = new Coordinate[path.Count - pathStart];
        path.CopyTo(pathStart, positions, 0, positions.Length);
        path.RemoveRange(pathStart, positions.Length);
        return positions;
    }

    private Coordinate? ReadPosition(ref Utf8JsonReader json)
    {
        double? x = null, y = null;
        var count = 0;
        for (; json.TokenType != JsonTokenType.EndArray; json.Read(), count++)
        {
            x = count == 0 ? ReadNumber(ref json) : x;
            y = count == 1 ? ReadNumber(ref json) : y;
            json.Skip();
        }

        // Failed geocoding leaves [null, null], which is no position and no fault.
        fault ??= count < 2 || (x is null) != (y is null) ? "A position lacks one of its two coordinates." : null;
        return x is null || y is null ? null : new Coordinate(x.Value, y.Value);
    }

    private double? ReadNumber(ref Utf8JsonReader json)
    {
        if (json.TokenType is JsonTokenType.Number or JsonTokenType.String
            && (ShortDecimal.TryParse(json.ValueSpan, out var number)
                || double.TryParse(json.ValueSpan, NumberStyles.Float, CultureInfo.InvariantCulture, out number))
            && double.IsFinite(number))
        {
            return number;
        }

        fault ??= CellText.Of(JsonAttributes.ReadValue(ref json)) is { } text ? $"The coordinate {Quote.One(text)} is not a number." : null;
        return null;
    }
}
