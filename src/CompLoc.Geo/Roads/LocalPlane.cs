namespace CompLoc.Geo.Roads;

/// <summary>Metres east and north of a centre: true near it, and unbroken across the 180th meridian.</summary>
internal readonly struct LocalPlane(LonLat centre)
{
    public const double MetersPerDegree = LonLat.EarthRadiusMeters * Math.PI / 180;

    public double MetersPerDegreeEast { get; } = MetersPerDegree * Math.Max(1e-6, Math.Cos(double.DegreesToRadians(centre.Lat)));

    /// <summary>Brings a longitude, or a difference of two, within ±180°.</summary>
    public static double Wrap(double degrees) => degrees > 180 ? degrees - 360 : degrees < -180 ? degrees + 360 : degrees;

    public static LonLat Between(LonLat from, LonLat to, double fraction) =>
        new(Wrap(from.Lon + (fraction * Wrap(to.Lon - from.Lon))), from.Lat + (fraction * (to.Lat - from.Lat)));

    public (double X, double Y) ToMeters(LonLat place) =>
        (Wrap(place.Lon - centre.Lon) * MetersPerDegreeEast, (place.Lat - centre.Lat) * MetersPerDegree);

    public LonLat ToLonLat(double x, double y) =>
        new(Wrap(centre.Lon + (x / MetersPerDegreeEast)), Math.Clamp(centre.Lat + (y / MetersPerDegree), -90, 90));

    /// <summary>How far along a segment its nearest spot to the centre lies, and how far away that is.</summary>
    public (double Fraction, double Meters) Foot(LonLat from, LonLat to)
    {
        var (x, y) = ToMeters(from);
        double east = Wrap(to.Lon - from.Lon) * MetersPerDegreeEast, north = (to.Lat - from.Lat) * MetersPerDegree;
        var lengthSquared = (east * east) + (north * north);
        var fraction = lengthSquared > 0 ? Math.Clamp(-((x * east) + (y * north)) / lengthSquared, 0, 1) : 0;
        (x, y) = (x + (fraction * east), y + (fraction * north));
        return (fraction, Math.Sqrt((x * x) + (y * y)));
    }
}
