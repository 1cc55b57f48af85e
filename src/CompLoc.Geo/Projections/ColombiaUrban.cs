namespace CompLoc.Geo.Projections;

/// <summary>The plane at a city's own height on which Colombia maps its cities (EPSG method 1052).</summary>
internal static class ColombiaUrban
{
    public static Projection.Inverse Inverse(ProjectionParameters parameters)
    {
        var (ellipsoid, origin) = (parameters.Ellipsoid, double.DegreesToRadians(parameters.Latitude));
        var normal = ellipsoid.NormalMeters(origin);
        var meridional = Math.Pow(normal, 3) * (1 - ellipsoid.EccentricitySquared) / Math.Pow(ellipsoid.AxisMeters, 2);
        var eastScale = 1 + (parameters.Height / ellipsoid.AxisMeters);
        var northScale = 1 + (parameters.Height / (ellipsoid.AxisMeters * (1 - ellipsoid.EccentricitySquared)));
        return (east, north) =>
        {
            var bend = Math.Tan(origin) / (2 * meridional * normal) * Math.Pow(east / eastScale, 2);
            var latitude = origin + (north / (meridional * northScale)) - bend;
            return (east / (eastScale * ellipsoid.ParallelMeters(latitude)), latitude);
        };
    }
}
