using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Unicode;
using CompLoc.Geo;
using NetTopologySuite.Geometries;
using NetTopologySuite.IO.Converters;

namespace CompLoc.Studies.Exports;

/// <summary>One row of an export: where it is, and a value for each column.</summary>
internal sealed record ExportRow(LonLat? Location, IReadOnlyList<object?> Values, Geometry? Shape = null);

/// <summary>Writes RFC 7946 GeoJSON, a feature at a time.</summary>
internal static class GeoJsonFile
{
    private const int FlushBytes = 1 << 16;

    // Seven decimals of a degree are a centimetre.
    private const int Decimals = 7;

    private static JsonSerializerOptions Shapes => field ??= new() { Converters = { new GeoJsonConverterFactory() } };

    public static void Write(Stream stream, IReadOnlyList<string> columns, IEnumerable<ExportRow> rows, string? attribution = null)
    {
        using var writer = new Utf8JsonWriter(stream, new() { Encoder = JavaScriptEncoder.Create(UnicodeRanges.All) });
        writer.WriteStartObject();
        writer.WriteString("type", "FeatureCollection");
        if (!string.IsNullOrEmpty(attribution))
        {
            writer.WriteString("attribution", attribution);
        }

        writer.WriteStartArray("features");
        foreach (var row in rows)
        {
            WriteFeature(writer, columns, row);
            if (writer.BytesPending > FlushBytes)
            {
                writer.Flush();
            }
        }

        writer.WriteEndArray();
        writer.WriteEndObject();
    }

    public static JsonElement ToJson(Geometry shape) => JsonSerializer.SerializeToElement(Rounded(shape), Shapes);

    private static void WriteFeature(Utf8JsonWriter writer, IReadOnlyList<string> columns, ExportRow row)
    {
        writer.WriteStartObject();
        writer.WriteString("type", "Feature");
        writer.WriteStartObject("properties");
        for (var column = 0; column < columns.Count; column++)
        {
            writer.WritePropertyName(columns[column]);
            WriteValue(writer, row.Values[column]);
        }

        writer.WriteEndObject();
        writer.WritePropertyName("geometry");
        if (row.Shape is { IsEmpty: false } shape)
        {
            JsonSerializer.Serialize(writer, Rounded(shape), Shapes);
        }
        else if (row.Location is { } location)
        {
            writer.WriteStartObject();
            writer.WriteString("type", "Point");
            writer.WriteStartArray("coordinates");
            writer.WriteNumberValue(Math.Round(location.Lon, Decimals));
            writer.WriteNumberValue(Math.Round(location.Lat, Decimals));
            writer.WriteEndArray();
            writer.WriteEndObject();
        }
        else
        {
            writer.WriteNullValue();
        }

        writer.WriteEndObject();
    }

    private static void WriteValue(Utf8JsonWriter writer, object? value)
    {
        switch (value)
        {
            case bool flag:
                writer.WriteBooleanValue(flag);
                break;
            case int whole:
                writer.WriteNumberValue(whole);
                break;
            case double number when double.IsFinite(number):
                writer.WriteNumberValue(number);
                break;
            case null or double:
                writer.WriteNullValue();
                break;
            default:
                writer.WriteStringValue(value.ToString());
                break;
        }
    }

    private static Geometry Rounded(Geometry shape)
    {
        var copy = shape.Copy();
        copy.Apply(new Rounding());
        return copy;
    }

    private sealed class Rounding : ICoordinateSequenceFilter
    {
        public bool Done => false;

        public bool GeometryChanged => true;

        public void Filter(CoordinateSequence seq, int i)
        {
            seq.SetX(i, Math.Round(seq.GetX(i), Decimals));
            seq.SetY(i, Math.Round(seq.GetY(i), Decimals));
        }
    }
}
