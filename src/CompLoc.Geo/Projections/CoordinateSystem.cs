namespace CompLoc.Geo.Projections;

/// <summary>A coordinate system whose positions can be turned into WGS 84 degrees.</summary>
internal sealed record CoordinateSystem(string Name)
{
    public static CoordinateSystem Wgs84 { get; } = new("WGS 84");

    public bool IsProjected => !IsWgs84;

    public bool IsInDegrees => IsWgs84;

    public bool IsWgs84 => ReferenceEquals(this, Wgs84);

    public static CoordinateSystem Parse(string text, string place) =>
        text.EndsWith("4326", StringComparison.Ordinal) || text.EndsWith("CRS84", StringComparison.Ordinal)
            ? Wgs84
            : throw new InputException(place, $"The coordinate system {text} is not known.", "Save the layer in WGS 84.");

    public LonLat ToDegrees(double x, double y) => IsWgs84 ? new(x, y) : new(double.NaN, double.NaN);

    public bool Covers(LonLat position) => IsWgs84 && Math.Abs(position.Lat) <= 90;
}
