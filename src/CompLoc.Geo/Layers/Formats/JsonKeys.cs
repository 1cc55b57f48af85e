using System.Text;
using System.Text.Json;

namespace CompLoc.Geo.Layers.Formats;

/// <summary>
/// The members of GeoJSON and Esri JSON objects that mean something here. Where the two have synonyms, one stands for both.
/// </summary>
internal enum JsonKey
{
    Other,
    Type,
    Id,
    Features,
    Properties,
    Geometry,
    Coordinates,
    Geometries,
    Crs,
    Attribution,
    X,
    Y,
    Points,
    Paths,
    Rings,
    Curves,
    ObjectIdFieldName,
    ExceededTransferLimit,
    Unreadable,
}

internal static class JsonKeys
{
    private const int LongestKey = 24;

    /// <summary>Names the member that the reader is on, in any letter case, and moves to its value.</summary>
    public static JsonKey Read(ref Utf8JsonReader json)
    {
        Span<char> letters = stackalloc char[LongestKey];
        Ascii.ToLower(json.ValueSpan, letters, out var length);
        json.Read();
        return letters[..length] switch
        {
            "type" => JsonKey.Type,
            "id" => JsonKey.Id,
            "features" => JsonKey.Features,
            "properties" or "attributes" => JsonKey.Properties,
            "geometry" => JsonKey.Geometry,
            "coordinates" => JsonKey.Coordinates,
            "geometries" => JsonKey.Geometries,
            "crs" or "spatialreference" => JsonKey.Crs,
            "attribution" or "copyright" or "copyrighttext" => JsonKey.Attribution,
            "x" => JsonKey.X,
            "y" => JsonKey.Y,
            "points" => JsonKey.Points,
            "paths" => JsonKey.Paths,
            "rings" => JsonKey.Rings,
            "curvepaths" or "curverings" => JsonKey.Curves,
            "objectidfieldname" => JsonKey.ObjectIdFieldName,
            "exceededtransferlimit" => JsonKey.ExceededTransferLimit,
            "objects" or "transform" => JsonKey.Unreadable,
            _ => JsonKey.Other,
        };
    }

    /// <summary>Looks ahead from a member's value for a later member of the same object.</summary>
    public static bool IsFollowedBy(Utf8JsonReader json, JsonKey key)
    {
        for (json.Skip(); json.Read() && json.TokenType == JsonTokenType.PropertyName; json.Skip())
        {
            if (Read(ref json) == key)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>One member of the object that the reader is on.</summary>
    public static JsonElement? Member(Utf8JsonReader json, string name) => Member(JsonElement.ParseValue(ref json), name);

    public static JsonElement? Member(JsonElement? parent, string name) =>
        parent is { ValueKind: JsonValueKind.Object } known && known.TryGetProperty(name, out var member)
            && member.ValueKind != JsonValueKind.Null
            ? member
            : null;
}
