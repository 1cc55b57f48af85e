using System.Text.Json;

namespace CompLoc.Geo.Layers.Formats;

/// <summary>Reads the `crs` of GeoJSON as it was in 2008, and the `spatialReference` of Esri JSON.</summary>
internal static class JsonCrs
{
    /// <summary>A member that is there but not understood is returned whole, so that it is refused and not taken for degrees.</summary>
    public static string? Read(Utf8JsonReader json)
    {
        var crs = JsonElement.ParseValue(ref json);
        var properties = JsonKeys.Member(crs, "properties");
        var stated = JsonKeys.Member(crs, "latestWkid") ?? JsonKeys.Member(crs, "wkid") ?? JsonKeys.Member(crs, "wkt")
            ?? JsonKeys.Member(properties, "name") ?? JsonKeys.Member(properties, "code") ?? JsonKeys.Member(properties, "urn")
            ?? JsonKeys.Member(properties, "href") ?? crs;
        return stated.ToString() is { Length: > 0 } text and not "{}" ? text : null;
    }
}
