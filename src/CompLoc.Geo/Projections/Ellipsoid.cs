namespace CompLoc.Geo.Projections;

/// <param name="AxisMeters">The radius at the equator.</param>
/// <param name="InverseFlattening">0 for a sphere.</param>
internal sealed record Ellipsoid(double AxisMeters, double InverseFlattening)
{
    public static Ellipsoid Wgs84 { get; } = new(6_378_137, 298.257223563);

    public double Flattening => InverseFlattening == 0 ? 0 : 1 / InverseFlattening;

    public double EccentricitySquared => Flattening * (2 - Flattening);

    public double PolarAxisMeters => AxisMeters * (1 - Flattening);

    public bool Matches(Ellipsoid other) =>
        Math.Abs(AxisMeters - other.AxisMeters) < 1 && Math.Abs(PolarAxisMeters - other.PolarAxisMeters) < 1;

    /// <summary>The radius of curvature from east to west, at a latitude in radians.</summary>
    public double NormalMeters(double latitude) => AxisMeters / Math.Sqrt(1 - (EccentricitySquared * Math.Pow(Math.Sin(latitude), 2)));

    /// <summary>The radius of a parallel.</summary>
    public double ParallelMeters(double latitude) => NormalMeters(latitude) * Math.Cos(latitude);

    /// <summary>The isometric latitude: the northing on a Mercator map of radius 1.</summary>
    public double Isometric(double latitude) => Math.Asinh(Math.Tan(latitude)) - Oblateness(latitude);

    public double FromIsometric(double isometric)
    {
        // Each round gains over two digits.
        var latitude = Math.Atan(Math.Sinh(isometric));
        for (var round = 0; round < 4; round++)
        {
            latitude = Math.Atan(Math.Sinh(isometric + Oblateness(latitude)));
        }

        return latitude;
    }

    private double Oblateness(double latitude)
    {
        var eccentricity = Math.Sqrt(EccentricitySquared);
        return eccentricity * Math.Atanh(eccentricity * Math.Sin(latitude));
    }
}
