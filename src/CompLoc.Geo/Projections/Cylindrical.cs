namespace CompLoc.Geo.Projections;

/// <summary>The world projections, whose parallels are straight lines.</summary>
internal static class Cylindrical
{
    public static Projection.Inverse Mercator(ProjectionParameters parameters)
    {
        var radius = parameters.Ellipsoid.ParallelMeters(double.DegreesToRadians(parameters.Parallel1 ?? 0));
        return (east, north) => (east / radius, parameters.Ellipsoid.FromIsometric(north / radius));
    }

    public static Projection.Inverse EqualArea(ProjectionParameters parameters)
    {
        var ellipsoid = parameters.Ellipsoid;
        var radius = ellipsoid.ParallelMeters(double.DegreesToRadians(parameters.Parallel1 ?? 0));
        var (e, e2) = (Math.Sqrt(ellipsoid.EccentricitySquared), ellipsoid.EccentricitySquared);
        var poleNorthing = Math.Pow(ellipsoid.AxisMeters, 2) * (e == 0 ? 2 : 1 + ((1 - e2) * Math.Atanh(e) / e)) / (2 * radius);
        return (east, north) =>
        {
            var authalic = Math.Asin(north / poleNorthing);
            var correction = (((e2 / 3) + (31 * e2 * e2 / 180)) * Math.Sin(2 * authalic)) + (23 * e2 * e2 / 360 * Math.Sin(4 * authalic));
            return (east / radius, authalic + correction);
        };
    }

    /// <summary>Like PROJ and Esri, it treats the ellipsoid as a sphere with the radius of its equator.</summary>
    public static Projection.Inverse Mollweide(ProjectionParameters parameters)
    {
        var poleNorthing = Math.Sqrt(2) * parameters.Ellipsoid.AxisMeters;
        return (east, north) =>
        {
            var angle = Math.Asin(north / poleNorthing);
            return (Math.PI * east / (2 * poleNorthing * Math.Cos(angle)), Math.Asin(((2 * angle) + Math.Sin(2 * angle)) / Math.PI));
        };
    }
}
