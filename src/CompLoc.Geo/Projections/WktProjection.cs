using CompLoc.Geo.Layers.Text;

namespace CompLoc.Geo.Projections;

/// <summary>
/// Maps the names that EPSG, GDAL and Esri give to methods and parameters. A name that is not known is refused, not passed over.
/// </summary>
internal static class WktProjection
{
    /// <summary>Older definitions hide Web Mercator behind an ordinary Mercator on WGS 84, which would put it 20 km off.</summary>
    public static bool IsWebMercator(WktNode system)
    {
        var method = MethodOf(MethodName(system));
        var hints = Key(system.Name + system.Find("DATUM")?.Name + string.Concat(system.Child("EXTENSION")?.Values ?? []));
        string[] signs = ["pseudomercator", "webmercator", "popularvisualisation", "google", "auxiliarysphere", "a6378137b6378137"];
        return method is ProjectionMethod.WebMercator or ProjectionMethod.Mercator
            && system.Find("SPHEROID", "ELLIPSOID")?.Number(1) == Ellipsoid.Wgs84.AxisMeters
            && (method == ProjectionMethod.WebMercator || system.Code is "3857" or "900913" || signs.Any(hints.Contains));
    }

    public static Projection Read(WktNode system, Ellipsoid ellipsoid, double degreesPerUnit, string name, string place)
    {
        var method = IsWebMercator(system) ? ProjectionMethod.WebMercator
            : MethodOf(MethodName(system)) ?? throw SystemTable.UnknownMethod(place, name, Quote.One(MethodName(system)));
        var parameters = new ProjectionParameters(method, ellipsoid) { Parallel1 = MethodName(system) == "Behrmann" ? 30 : null };
        var isTurned = false;
        foreach (var node in (system.Child("CONVERSION") ?? system).Children.Where(child => child.Keyword == "PARAMETER"))
        {
            var (value, unit) = (node.Number(1), WktSystem.UnitOf(node));
            var degrees = value * (WktSystem.DegreesPerUnit(node) ?? degreesPerUnit);
            isTurned |= Key(node.Name) == "xscale" && value < 0;
            parameters = With(parameters, Key(node.Name), value, degrees, value * (unit ?? WktSystem.UnitOf(system) ?? 1))
                ?? throw SystemTable.UnknownMethod(place, name, $"{Quote.One(MethodName(system))} with {Quote.One(node.Name)}");
        }

        var axes = system.Children.Where(child => child.Keyword == "AXIS").Select(axis => axis.Values.LastOrDefault()?.ToLowerInvariant())
            .ToList();
        var isReversed = axes.Contains("south") || axes.Contains("west");
        if (method == ProjectionMethod.Krovak)
        {
            // Esri has no axes, and turns the south-west grid to the north-east with parameters of its own.
            var isEsri = system.Children.Exists(child => Key(child.Name) == "xscale");
            return new Projection(
                isReversed || (isEsri && !isTurned) ? parameters with { Method = ProjectionMethod.KrovakSouthWest } : parameters);
        }

        return isReversed && method != ProjectionMethod.TransverseMercatorSouth
            ? throw SystemTable.UnknownMethod(place, name, "axes that point south or west")
            : new Projection(parameters);
    }

    private static ProjectionParameters? With(ProjectionParameters old, string key, double raw, double degrees, double meters) => key switch
    {
        "latitudeoforigin" or "latitudeofcenter" or "latitudeofnaturalorigin" or "latitudeoffalseorigin" or "latitudeofprojectioncentre"
            or "centralparallel" => old with { Latitude = degrees },
        "centralmeridian" or "longitudeofcenter" or "longitudeofnaturalorigin" or "longitudeoffalseorigin" or "longitudeoforigin"
            or "longitudeofprojectioncentre" => old with { Longitude = degrees },
        "scalefactor" or "scalefactoratnaturalorigin" or "scalefactoroninitialline" or "scalefactoratprojectioncentre"
            or "scalefactoronpseudostandardparallel" or "ellipsoidscalingfactor" => old with { Scale = raw },
        "falseeasting" or "eastingatfalseorigin" or "eastingatprojectioncentre" => old with { FalseEasting = meters },
        "falsenorthing" or "northingatfalseorigin" or "northingatprojectioncentre" => old with { FalseNorthing = meters },
        "standardparallel1" or "latitudeof1ststandardparallel" or "pseudostandardparallel1" or "latitudeofpseudostandardparallel" =>
            old with { Parallel1 = degrees },
        "standardparallel2" or "latitudeof2ndstandardparallel" => old with { Parallel2 = degrees },
        "azimuth" or "azimuthofinitialline" or "azimuthatprojectioncentre" or "colatitudeofconeaxis" => old with { Azimuth = degrees },
        "rectifiedgridangle" or "anglefromrectifiedtoskewgrid" or "xyplanerotation" => old with { Skew = degrees },
        "height" or "projectionplaneoriginheight" => old with { Height = meters },
        "auxiliaryspheretype" when raw == 0 => old,
        "xscale" or "yscale" when old.Method == ProjectionMethod.Krovak => old,
        _ => null,
    };

    private static ProjectionMethod? MethodOf(string name) => Key(name) switch
    {
        "transversemercator" or "gausskruger" or "transversemercatorcomplex" => ProjectionMethod.TransverseMercator,
        "transversemercatorsouthorientated" => ProjectionMethod.TransverseMercatorSouth,
        "lambertconformalconic" or "lambertconformalconic1sp" or "lambertconformalconic2sp" or "lambertconicconformal1sp"
            or "lambertconicconformal2sp" or "lambertconicconformal2spmichigan" => ProjectionMethod.LambertConic,
        "albers" or "albersconicequalarea" or "albersequalarea" => ProjectionMethod.Albers,
        "lambertazimuthalequalarea" => ProjectionMethod.LambertAzimuthal,
        "behrmann" or "cylindricalequalarea" or "lambertcylindricalequalarea" => ProjectionMethod.CylindricalEqualArea,
        "mollweide" => ProjectionMethod.Mollweide,
        "mercatorauxiliarysphere" or "popularvisualisationpseudomercator" => ProjectionMethod.WebMercator,
        "mercator" or "mercator1sp" or "mercator2sp" or "mercatorvarianta" or "mercatorvariantb" => ProjectionMethod.Mercator,
        "hotineobliquemercator" or "hotineobliquemercatorazimuthnaturalorigin" or "rectifiedskeworthomorphicnaturalorigin"
            or "hotineobliquemercatorvarianta" => ProjectionMethod.HotineNaturalOrigin,
        "hotineobliquemercatorazimuthcenter" or "rectifiedskeworthomorphiccenter" or "hotineobliquemercatorvariantb" =>
            ProjectionMethod.HotineCentre,
        "obliquestereographic" or "doublestereographic" => ProjectionMethod.ObliqueStereographic,
        "cassini" or "cassinisoldner" => ProjectionMethod.Cassini,
        "polyconic" or "americanpolyconic" => ProjectionMethod.Polyconic,
        "krovak" or "krovaknorthorientated" => ProjectionMethod.Krovak,
        "igacplanocartesiano" or "colombiaurban" => ProjectionMethod.ColombiaUrban,
        _ => null,
    };

    private static string MethodName(WktNode system) => system.Find("PROJECTION", "METHOD")?.Name ?? "";

    private static string Key(string name) => string.Concat(name.ToLowerInvariant().Where(char.IsAsciiLetterOrDigit));
}
