namespace CompLoc.Geo.Projections;

/// <summary>
/// Hotine's oblique Mercator (EPSG methods 9812 and 9815), with the letters of EPSG's formulas. ProjNET's misses by kilometres.
/// </summary>
internal static class ObliqueMercator
{
    public static Projection.Inverse Inverse(ProjectionParameters parameters)
    {
        var ellipsoid = parameters.Ellipsoid;
        var (centre, azimuth) = (double.DegreesToRadians(parameters.Latitude), double.DegreesToRadians(parameters.Azimuth));
        var (skewSin, skewCos) = Math.SinCos(double.DegreesToRadians(parameters.Skew ?? parameters.Azimuth));
        var e2 = ellipsoid.EccentricitySquared;
        var b = Math.Sqrt(1 + (e2 * Math.Pow(Math.Cos(centre), 4) / (1 - e2)));
        var radius = ellipsoid.AxisMeters * Math.Sqrt(1 - e2) / (1 - (e2 * Math.Pow(Math.Sin(centre), 2)));
        var d = Math.Max(1, b * radius / ellipsoid.ParallelMeters(centre));
        var g = Math.CopySign(Math.Sqrt((d * d) - 1), centre);
        var logH = Math.Log(d + g) - (b * ellipsoid.Isometric(centre));
        var (gammaSin, gammaCos) = Math.SinCos(Math.Asin(Math.Sin(azimuth) / d));
        var originLon = -Math.Asin(Math.Clamp(g * gammaSin / gammaCos, -1, 1)) / b;
        var uOfCentre = parameters.Method == ProjectionMethod.HotineCentre ? Math.Atan2(g, Math.Abs(Math.Cos(azimuth))) : 0;
        return (east, north) =>
        {
            var v = ((east * skewCos) - (north * skewSin)) / radius;
            var (uSin, uCos) = Math.SinCos((((north * skewCos) + (east * skewSin)) / radius) + uOfCentre);
            var s = -Math.Sinh(v);
            var isometric = (Math.Atanh(((uSin * gammaCos) + (s * gammaSin)) / Math.Cosh(v)) - logH) / b;
            return (originLon - (Math.Atan2((s * gammaCos) - (uSin * gammaSin), uCos) / b), ellipsoid.FromIsometric(isometric));
        };
    }
}
