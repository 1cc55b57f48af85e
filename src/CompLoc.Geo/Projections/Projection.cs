namespace CompLoc.Geo.Projections;

internal enum ProjectionMethod
{
    TransverseMercator,
    TransverseMercatorSouth,
    LambertConic,
    Albers,
    LambertAzimuthal,
    CylindricalEqualArea,
    Mollweide,
    WebMercator,
    Mercator,
    HotineNaturalOrigin,
    HotineCentre,
    ObliqueStereographic,
    Cassini,
    Polyconic,
    Krovak,
    KrovakSouthWest,
    ColombiaUrban,
}

/// <summary>A projection's parameters, in degrees and metres. Each method reads those that it needs.</summary>
internal sealed record ProjectionParameters(ProjectionMethod Method, Ellipsoid Ellipsoid)
{
    /// <summary>Of the origin or the centre.</summary>
    public double Latitude { get; init; }

    public double Longitude { get; init; }

    public double Scale { get; init; } = 1;

    public double FalseEasting { get; init; }

    public double FalseNorthing { get; init; }

    public double? Parallel1 { get; init; }

    public double? Parallel2 { get; init; }

    public double Azimuth { get; init; }

    /// <summary>The angle from the rectified to the skew grid, where it is not the azimuth.</summary>
    public double? Skew { get; init; }

    public double Height { get; init; }
}

/// <summary>Takes eastings and northings in metres back to degrees on the projection's own datum.</summary>
internal sealed class Projection(ProjectionParameters parameters)
{
    private readonly Inverse inverse = parameters.Method switch
    {
        ProjectionMethod.TransverseMercator or ProjectionMethod.TransverseMercatorSouth => TransverseMercator.Inverse(parameters),
        ProjectionMethod.WebMercator => Cylindrical.Mercator(parameters with { Ellipsoid = new(parameters.Ellipsoid.AxisMeters, 0) }),
        ProjectionMethod.Mercator => Cylindrical.Mercator(parameters),
        ProjectionMethod.CylindricalEqualArea => Cylindrical.EqualArea(parameters),
        ProjectionMethod.Mollweide => Cylindrical.Mollweide(parameters),
        ProjectionMethod.ColombiaUrban => ColombiaUrban.Inverse(parameters),
        ProjectionMethod.HotineNaturalOrigin or ProjectionMethod.HotineCentre => ObliqueMercator.Inverse(parameters),
        _ => ProjNetProjection.Inverse(parameters),
    };

    /// <summary>From metres east and north of the origin, at scale 1, to radians east of the origin and radians of latitude.</summary>
    public delegate (double Lon, double Lat) Inverse(double east, double north);

    public LonLat Invert(double x, double y)
    {
        var (east, north) = parameters.Method switch
        {
            ProjectionMethod.TransverseMercatorSouth => (parameters.FalseEasting - x, parameters.FalseNorthing - y),
            ProjectionMethod.KrovakSouthWest => (parameters.FalseEasting - y, parameters.FalseNorthing - x),
            _ => (x - parameters.FalseEasting, y - parameters.FalseNorthing),
        };
        var (lon, lat) = inverse(east / parameters.Scale, north / parameters.Scale);
        return new LonLat(parameters.Longitude + double.RadiansToDegrees(lon), double.RadiansToDegrees(lat));
    }
}
