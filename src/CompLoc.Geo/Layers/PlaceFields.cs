using CompLoc.Geo.Layers.Text;

namespace CompLoc.Geo.Layers;

/// <summary>Decides which column plays which role in a layer of places.</summary>
internal static class PlaceFields
{
    // Numbers that tools add of their own accord, and that are never demand.
    private static readonly string[] Bookkeeping =
    [
        "id", "@id", "fid", "oid", "gid", "ogcfid", "objectid", "objectid1", "osmid", "cartodbid", "index", "column1", "unnamed0", "geoid",
        "shapearea", "shapeleng", "shapelength", "z", "altitude", "elevation", "tessellate", "extrude", "visibility", "draworder",
        .. ColumnNames.Lon, .. ColumnNames.Lat, .. ColumnNames.X, .. ColumnNames.Y,
    ];

    /// <summary>All the roles that the study gives, and the id, name and coordinates where they are found by name.</summary>
    public static Dictionary<string, string> Find(FeatureSet set)
    {
        var fields = new Dictionary<string, string>(StringComparer.OrdinalIgnoreCase);
        foreach (var (role, column) in set.Source.Fields)
        {
            fields[role] = ColumnNames.Require(set.Columns, column, set.Source.Name, $"fields.{role}");
        }

        var coordinates = CoordinateColumns.Of(set);
        Offer("id", ColumnNames.Guess(set.Columns, ColumnNames.Id) is { } id && !IsPlaceholder(set, id) ? id : null);
        Offer("name", ColumnNames.Guess(set.Columns, ColumnNames.Name));
        Offer("lon", coordinates?.Lon);
        Offer("lat", coordinates?.Lat);
        Offer("wkt", coordinates?.Wkt);
        foreach (var column in fields.Values)
        {
            RequireSingle(set, column);
        }

        return fields;

        void Offer(string role, string? column)
        {
            if (column is not null)
            {
                fields.TryAdd(role, column);
            }
        }
    }

    public static string RequireDemand(FeatureSet set, Dictionary<string, string> fields, List<InputWarning> warnings)
    {
        const string Remedy = "Name the demand column in `fields`, as {\"demand\": \"COLUMN\"} (--field demand=COLUMN).";
        if (fields.TryGetValue("demand", out var given))
        {
            return given;
        }

        var file = set.Source.Name;
        if (ColumnNames.Guess(set.Columns, ColumnNames.Demand) is { } named)
        {
            RequireSingle(set, named);
            var others = set.Columns.Where(column => Array.IndexOf(ColumnNames.Demand, ColumnNames.Key(column)) >= 0 && column != named);
            if (others.ToList() is { Count: > 0 } rivals)
            {
                warnings.Add(new("guessed-field", $"{file}: '{named}' is taken as the demand, and not {Quote.List(rivals)}. {Remedy}"));
            }

            return named;
        }

        var numeric = DemandChoices(set, fields);
        if (numeric.Count != 1)
        {
            var cause = numeric.Count == 0
                ? $"No column holds only numbers that could be the demand. The columns are {Quote.List(set.Columns, 40)}."
                : $"Several columns could be the demand: {Quote.List(numeric, 40)}.";
            throw new InputException(file, cause, Remedy);
        }

        warnings.Add(new("guessed-field", $"{file}: '{numeric[0]}' is taken as the demand, being the only column of numbers."));
        return numeric[0];
    }

    public static List<string> DemandChoices(FeatureSet set, Dictionary<string, string> fields) =>
        [.. set.Numbers.NumericColumns().Where(column => !fields.ContainsValue(column) && !Bookkeeping.Contains(ColumnNames.Key(column)))];

    /// <summary>ArcGIS gives each new shapefile an Id column, and leaves it 0.</summary>
    private static bool IsPlaceholder(FeatureSet set, string column) =>
        set.Features.Count > 1 && set.Features.All(feature => feature.Attributes.GetValueOrDefault(column) is 0.0);

    private static void RequireSingle(FeatureSet set, string column)
    {
        var twin = ColumnNames.Repeat(column, 2);
        if (set.Columns.Contains(twin)
            && !set.Source.Fields.Values.Contains(column, StringComparer.OrdinalIgnoreCase)
            && set.Features.FirstOrDefault(Differs) is { } feature)
        {
            throw new InputException(
                set.Describe(feature),
                $"Two columns are named '{column}', and their values differ.",
                $"Rename one, or choose '{column}' or '{twin}' in `fields`.");
        }

        bool Differs(Feature feature) =>
            feature.Attributes.TryGetValue(twin, out var other) && !Equals(other, feature.Attributes.GetValueOrDefault(column));
    }
}
