namespace CompLoc.Leaflet.Layers;

/// <summary>Where the browser finds a layer's data. Large data should be fetched, so that it stays out of the circuit.</summary>
public sealed record JsonSource
{
    private JsonSource()
    {
    }

    public string? Url { get; private init; }

    /// <summary>The body to post to <see cref="Url"/>, or without a URL the data itself.</summary>
    public object? Body { get; private init; }

    /// <summary>If given, the data is fetched again when this changes, and not when the URL does.</summary>
    public string? Version { get; private init; }

    public static JsonSource Get(string url, string? version = null) => new() { Url = url, Version = version };

    public static JsonSource Post(string url, object body) => new() { Url = url, Body = body };

    public static JsonSource Inline(object data) => new() { Body = data };

    public static JsonSource Points(IEnumerable<(MapPoint Point, string Name)> points) => Inline(new
    {
        features = points.Select(each => new
        {
            geometry = new { type = "Point", coordinates = new[] { each.Point.Lon, each.Point.Lat } },
            properties = new { name = each.Name },
        }).ToList(),
    });
}
