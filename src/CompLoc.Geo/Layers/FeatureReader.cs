using CompLoc.Geo.Layers.Formats;
using CompLoc.Geo.Layers.Text;

namespace CompLoc.Geo.Layers;

/// <summary>Reads a layer in any format into features in WGS 84 degrees.</summary>
public static class FeatureReader
{
    /// <exception cref="InputException">The file is missing, damaged, ambiguous or past a limit.</exception>
    public static FeatureSet Read(LayerSource source, CancellationToken cancellation = default) =>
        Locate(Filter(LayerFile.Read(source, cancellation)), cancellation);

    internal static FeatureSet Locate(FeatureSet set, CancellationToken cancellation) =>
        Reprojection.ToDegrees(CoordinateColumns.Apply(set, cancellation), cancellation);

    internal static FeatureSet Filter(FeatureSet set)
    {
        if (set.Features.Count == 0)
        {
            return set;
        }

        foreach (var filter in set.Source.Where)
        {
            var column = ColumnNames.Require(set.Columns, filter.Column, set.Source.Name, "where");
            var kept = set.Features
                .Where(feature => filter.Passes(feature.Attributes.GetValueOrDefault(column), () => set.Number(feature, column)))
                .ToList();
            if (kept.Count == 0)
            {
                var values = set.Features.Select(feature => CellText.Of(feature.Attributes.GetValueOrDefault(column))).OfType<string>();
                var message = $"No feature passes `where` on '{column}', whose values are {Quote.List([.. values.Distinct()])}.";
                return set.Warn("nothing-kept", message) with { Features = [] };
            }

            set = set with { Features = kept };
        }

        return set;
    }
}
