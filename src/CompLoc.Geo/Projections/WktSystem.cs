using CompLoc.Geo.Layers.Text;

namespace CompLoc.Geo.Projections;

/// <summary>Reads a coordinate system from WKT 1, as GDAL or Esri write it, or WKT 2. Its parameters count, and not its name.</summary>
internal static class WktSystem
{
    private const double ParisDegrees = 2.33722917;

    public static CoordinateSystem Parse(string text, string place)
    {
        try
        {
            return Build(WktNode.Parse(text), place);
        }
        catch (Exception fault) when (fault is FormatException or ArgumentException)
        {
            throw new InputException(
                place, $"The coordinate system {Quote.One(text)} is damaged or incomplete.", "Set `crs` to the system's EPSG code.", fault);
        }
    }

    private static CoordinateSystem Build(WktNode root, string place)
    {
        var node = root.Find("PROJCS", "PROJCRS", "PROJECTEDCRS", "GEOGCS", "GEOGCRS", "GEODCRS", "GEOGRAPHICCRS")
            ?? throw new InputException(
                place,
                $"The coordinate system {Quote.One(root.Name)} is not tied to a map of the Earth.",
                "Set `crs` to the layer's true system.");
        var name = Quote.One(node.Name);
        var isProjected = node.Keyword.StartsWith("PROJ", StringComparison.Ordinal);
        if (isProjected && WktProjection.IsWebMercator(node))
        {
            return new(name, Datum.Wgs84, WktProjection.Read(node, Ellipsoid.Wgs84, 1, name, place), UnitOf(node) ?? 1, 0);
        }

        var geographic = node.Find("GEOGCS", "BASEGEOGCRS", "BASEGEODCRS") ?? node;
        var degreesPerUnit = DegreesPerUnit(geographic) ?? 1;
        var datum = ReadDatum(geographic, name, place);
        var projection = isProjected ? WktProjection.Read(node, datum.Ellipsoid, degreesPerUnit, name, place) : null;
        var unit = isProjected ? UnitOf(node) ?? throw new FormatException("There is no unit.") : degreesPerUnit;
        return new(name, datum, projection, unit, PrimeMeridian(geographic.Child("PRIMEM"))) { Area = SystemTable.AreaOf(node.Code) };
    }

    /// <summary>The metres or radians in a node's unit, which WKT 2 may give on each axis instead.</summary>
    public static double? UnitOf(WktNode node) =>
        (node.Child("UNIT", "LENGTHUNIT", "ANGLEUNIT") ?? node.Child("AXIS")?.Child("UNIT", "LENGTHUNIT", "ANGLEUNIT"))?.Number(1);

    /// <summary>Rounded, since 90 times a degree as it is written in radians can be just past the pole.</summary>
    public static double? DegreesPerUnit(WktNode node) =>
        UnitOf(node) is { } radians ? Math.Round(double.RadiansToDegrees(radians), 9) : null;

    // Writers disagree on whether WKT 1 gives it in degrees or in the system's unit, which matters only for Paris and its grads.
    private static double PrimeMeridian(WktNode? meridian) =>
        meridian is null ? 0
        : meridian.Name.Equals("Paris", StringComparison.OrdinalIgnoreCase) ? ParisDegrees
        : meridian.Number(1) * (DegreesPerUnit(meridian) ?? 1);

    private static Datum ReadDatum(WktNode geographic, string system, string place)
    {
        var node = geographic.Child("DATUM", "ENSEMBLE", "GEODETICDATUM") ?? throw new FormatException("There is no datum.");
        var figure = node.Child("SPHEROID", "ELLIPSOID") ?? throw new FormatException("There is no ellipsoid.");
        var ellipsoid = new Ellipsoid(figure.Number(1) * (UnitOf(figure) ?? 1), figure.Number(2));
        var known = (node.Code is { } code ? SystemTable.DatumByKey(code) : null) ?? SystemTable.DatumByName(node.Name);
        if (known is { IsUsable: true } && known.Ellipsoid.Matches(ellipsoid))
        {
            return known;
        }

        // A file's own shift serves for a datum that is not known. All zeros is a placeholder unless the ellipsoid is that of WGS 84.
        if (known is null && node.Child("TOWGS84") is { Values.Count: 3 or 7 } stated)
        {
            double[] helmert = [.. Enumerable.Range(0, 7).Select(index => index < stated.Values.Count ? stated.Number(index) : 0)];
            if (Array.Exists(helmert, value => value != 0) || ellipsoid.Matches(Ellipsoid.Wgs84))
            {
                return new Datum(node.Name, ellipsoid, [new DatumShift(null, 0, helmert)]);
            }
        }

        throw SystemTable.UnusableDatum(place, system, known is { IsUsable: false } ? known.Name : node.Name);
    }
}
