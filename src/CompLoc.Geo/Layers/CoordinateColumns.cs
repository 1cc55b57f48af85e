using CompLoc.Geo.Layers.Formats;
using CompLoc.Geo.Layers.Text;
using CompLoc.Geo.Projections;
using NetTopologySuite.Geometries;

namespace CompLoc.Geo.Layers;

/// <summary>The columns that hold a table's positions: a pair of numbers, or well-known text.</summary>
internal sealed record CoordinateColumns(string? Lon, string? Lat, string? Wkt)
{
    private const double WidestCityDegrees = 5;

    /// <summary>Null where features have geometry of their own and the study names no columns instead, or where none are found.</summary>
    public static CoordinateColumns? Of(FeatureSet set)
    {
        var (source, columns) = (set.Source, set.Columns);
        var (lon, lat) = (Given("lon") ?? Given("x"), Given("lat") ?? Given("y"));
        if (Given("wkt") is { } wkt)
        {
            return new(null, null, wkt);
        }

        if (lon is null && lat is null && set.Features.Any(feature => feature.Geometry is not null))
        {
            return null;
        }

        // A table often has both degrees and grid coordinates. A projected `crs` can only be meant for the latter.
        var degrees = Pair(ColumnNames.Lon, ColumnNames.Lat);
        var grid = Pair(ColumnNames.X, ColumnNames.Y);
        var prefersGrid = grid is not null && source.Crs is { } crs && CoordinateSystem.Parse(crs, source.Name).IsProjected;
        return (prefersGrid ? grid : degrees ?? grid)
            ?? Pair(ColumnNames.Lon, ColumnNames.Y)
            ?? Pair(ColumnNames.X, ColumnNames.Lat)
            ?? (ColumnNames.Guess(columns, ColumnNames.Wkt) is { } found ? new(null, null, found) : null);

        string? Given(string role) => ColumnNames.Find(columns, source, role, []);

        CoordinateColumns? Pair(string[] east, string[] north) =>
            (lon ?? ColumnNames.Guess(columns, east), lat ?? ColumnNames.Guess(columns, north)) is ({ } x, { } y) ? new(x, y, null) : null;
    }

    /// <summary>Gives each feature the geometry that its columns describe.</summary>
    public static FeatureSet Apply(FeatureSet set, CancellationToken cancellation) =>
        (set.Features.Count == 0 ? null : Of(set)) switch
        {
            null => set,
            { Wkt: { } wkt } => WktColumn.Apply(set, wkt, cancellation),
            var pair => ApplyPair(set, pair.Lon!, pair.Lat!, cancellation),
        };

    private static FeatureSet ApplyPair(FeatureSet set, string lon, string lat, CancellationToken cancellation)
    {
        if (lon == lat)
        {
            throw new InputException(set.Source.Name, $"'{lon}' is given as both longitude and latitude.", "Correct `fields`.");
        }

        // Degrees have no thousands, so 51,502 is not ambiguous among them.
        var inDegrees = set.Source.Crs is null || !CoordinateSystem.Parse(set.Source.Crs, set.Source.Name).IsProjected;
        var (east, north) = inDegrees ? (NumberColumn.Degrees(lon), NumberColumn.Degrees(lat)) : (set.Numbers[lon], set.Numbers[lat]);
        var (located, extent) = (new List<Feature>(set.Features.Count), new Envelope());
        foreach (var feature in set.Features)
        {
            cancellation.ThrowIfCancellationRequested();
            var (x, y) = (Read(set, feature, east, "EW"), Read(set, feature, north, "NS"));
            var point = x is null || y is null ? null : Shapes.Factory.CreatePoint(new Coordinate(x.Value, y.Value));
            located.Add(feature with { Geometry = point });
            if (point is not null)
            {
                extent.ExpandToInclude(point.X, point.Y);
            }
        }

        // A drawing's or a textbook's own grid, from 0 to 90, fits within the range of degrees.
        if (set.Source.Crs is null && ColumnNames.X.Contains(ColumnNames.Key(lon)) && extent.MinExtent > WidestCityDegrees)
        {
            set = set.Warn("no-crs", $"'{lon}' and '{lat}' are taken as degrees, and then span a continent. If they are not, set `crs`.");
        }

        // The system that a file states is that of its geometry, not of its columns.
        return set with { Features = located, Crs = null };
    }

    private static double? Read(FeatureSet set, Feature feature, NumberColumn column, string hemispheres)
    {
        var value = feature.Attributes.GetValueOrDefault(column.Name);
        return column.TryRead(value, out var number) ? number
            : value is string text && Sexagesimal.Parse(text, hemispheres) is { } degrees ? degrees
            : throw column.Refusal(set.Describe(feature), value);
    }
}
