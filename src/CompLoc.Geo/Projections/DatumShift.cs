namespace CompLoc.Geo.Projections;

/// <summary>A Helmert transformation to WGS 84, in the position vector convention.</summary>
/// <param name="Area">Where it holds; null for anywhere.</param>
/// <param name="AccuracyMeters">As EPSG states it.</param>
/// <param name="Helmert">Three moves in metres, three turns in arc-seconds, and a scale in parts per million.</param>
internal sealed record DatumShift(GeoBox? Area, double AccuracyMeters, double[] Helmert)
{
    private const double ArcSecond = Math.PI / (180 * 3600);

    public LonLat Apply(LonLat position, Ellipsoid ellipsoid)
    {
        var (lon, lat) = (double.DegreesToRadians(position.Lon), double.DegreesToRadians(position.Lat));
        var (radius, scale) = (ellipsoid.ParallelMeters(lat), 1 + (Helmert[6] * 1e-6));
        var (x, y) = (radius * Math.Cos(lon), radius * Math.Sin(lon));
        var z = ellipsoid.NormalMeters(lat) * (1 - ellipsoid.EccentricitySquared) * Math.Sin(lat);
        var (turnX, turnY, turnZ) = (Helmert[3] * ArcSecond, Helmert[4] * ArcSecond, Helmert[5] * ArcSecond);
        (x, y, z) = (
            Helmert[0] + (scale * (x - (turnZ * y) + (turnY * z))),
            Helmert[1] + (scale * (y + (turnZ * x) - (turnX * z))),
            Helmert[2] + (scale * (z - (turnY * x) + (turnX * y))));

        // Bowring's formula, which is right to a millimetre this near the surface.
        var (target, fromAxis) = (Ellipsoid.Wgs84, double.Hypot(x, y));
        var (sin, cos) = Math.SinCos(Math.Atan2(z * target.AxisMeters, fromAxis * target.PolarAxisMeters));
        var bulge = target.EccentricitySquared * target.AxisMeters;
        var shifted = Math.Atan2(z + (bulge / (1 - target.Flattening) * sin * sin * sin), fromAxis - (bulge * cos * cos * cos));
        return new LonLat(double.RadiansToDegrees(Math.Atan2(y, x)), double.RadiansToDegrees(shifted));
    }
}
