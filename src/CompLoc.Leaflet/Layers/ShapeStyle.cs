using System.Text.Json.Serialization;

namespace CompLoc.Leaflet.Layers;

[JsonConverter(typeof(JsonStringEnumConverter<PointSymbol>))]
public enum PointSymbol
{
    Circle,
    Square,
    Diamond,
}

/// <summary>Colours are CSS colours, and may be <c>var(--name)</c> so that they follow the page's theme.</summary>
public sealed record ShapeStyle
{
    public string? Fill { get; init; }

    public string? Stroke { get; init; }

    public double WidthPixels { get; init; } = 1;

    /// <summary>A width on the ground, which takes over as the map zooms in.</summary>
    public double WidthMeters { get; init; }

    public double Opacity { get; init; } = 1;

    public PointSymbol Symbol { get; init; }

    public double RadiusPixels { get; init; } = 4;

    /// <summary>Where points would crowd each other, they shrink as far as this.</summary>
    public double? MinRadiusPixels { get; init; }

    /// <summary>The radius that points shrink to, as a part of the distance between neighbours.</summary>
    public double Crowding { get; init; } = 0.4;
}
