namespace CompLoc.Geo;

/// <summary>A position in WGS 84 degrees.</summary>
public readonly record struct LonLat(double Lon, double Lat)
{
    public const double EarthRadiusMeters = 6_371_008.8;

    /// <summary>The great-circle distance on the mean Earth sphere.</summary>
    public double MetersTo(LonLat other)
    {
        double lat = double.DegreesToRadians(Lat), otherLat = double.DegreesToRadians(other.Lat);
        var north = Math.Sin((otherLat - lat) / 2);
        var east = Math.Sin(double.DegreesToRadians(other.Lon - Lon) / 2);
        var haversine = (north * north) + (Math.Cos(lat) * Math.Cos(otherLat) * east * east);
        return 2 * EarthRadiusMeters * Math.Asin(Math.Sqrt(Math.Min(1, haversine)));
    }
}
