using CompLoc.Geo.Layers.Text;
using NetTopologySuite.Geometries;
using NetTopologySuite.IO;

namespace CompLoc.Geo.Layers.Formats;

/// <summary>
/// Reads a column of well-known text, with PostGIS's "SRID=…;" prefix, or of the hexadecimal binary that PostGIS exports.
/// </summary>
internal static class WktColumn
{
    public static FeatureSet Apply(FeatureSet set, string column, CancellationToken cancellation)
    {
        var reader = new WKTReader { FixStructure = true };
        var located = new List<Feature>(set.Features.Count);
        int? srid = null;
        foreach (var feature in set.Features)
        {
            cancellation.ThrowIfCancellationRequested();
            var text = CellText.Of(feature.Attributes.GetValueOrDefault(column));
            var (geometry, own) = CellText.IsBlank(text) ? (null, 0) : Parse(reader, text!) ?? throw new InputException(
                set.Describe(feature),
                $"'{column}' is {Quote.One(text!)}, which is not well-known text (WKT).",
                "Write it like POINT (-0.1 51.5). A spreadsheet cuts long cells off, so export large polygons as GeoJSON.");
            if (own > 0 && (srid ??= own) != own)
            {
                throw new InputException(
                    set.Describe(feature), $"The SRID is {own}, after {srid} above.", "Save all rows in one coordinate system.");
            }

            located.Add(feature with { Geometry = geometry });
        }

        return set with { Features = located, Crs = srid is null ? null : $"EPSG:{srid}" };
    }

    private static (Geometry? Geometry, int Srid)? Parse(WKTReader reader, string text)
    {
        try
        {
            var read = text[0] == '0' ? WellKnownBinary.Read(Convert.FromHexString(text)) : IsTooDeep(text) ? null : reader.Read(text);
            return read is null ? null : (Shapes.WithoutEmptyParts(read), read.SRID);
        }
        catch (Exception fault) when (LayerFile.IsDamage(fault))
        {
            return null;
        }
    }

    /// <summary>The library's parser recurses, and a stack overflow cannot be caught.</summary>
    private static bool IsTooDeep(string text)
    {
        var depth = 0;
        return text.Any(letter => (depth += letter == '(' ? 1 : letter == ')' ? -1 : 0) > InputLimits.NestingDepth);
    }
}
