using System.Globalization;
using CompLoc.Geo.Layers.Text;

namespace CompLoc.Geo.Layers;

/// <summary>Turns located features into places with unique ids, and notes each feature that it had to skip or interpret.</summary>
internal sealed class PlaceBuilder(FeatureSet set, Dictionary<string, string> fields, PlaceKind kind, bool needsCoordinates)
{
    private readonly string? idColumn = fields.GetValueOrDefault("id");
    private readonly string? nameColumn = fields.GetValueOrDefault("name");
    private readonly NumberColumn? demand = kind == PlaceKind.Demand ? set.Numbers[fields["demand"]] : null;
    private readonly List<Place> unlocated = [], atNullIsland = [], withoutId = [], withoutDemand = [], collapsed = [];

    public List<Place> Build(List<InputWarning> warnings, CancellationToken cancellation)
    {
        var places = new List<Place>(set.Features.Count);
        var seen = new Dictionary<string, Feature>(set.Features.Count, StringComparer.Ordinal);
        var zeroIsFailure = StrayPlaces.IsFarFromNullIsland(set.Features);
        var typing = set.IsUntyped ? new Func<string, object?, object?>(Typed) : null;
        foreach (var feature in set.Features)
        {
            cancellation.ThrowIfCancellationRequested();
            if (ToPlace(feature, zeroIsFailure, typing) is not { } place)
            {
                continue;
            }

            if (!seen.TryAdd(place.Id, feature))
            {
                throw Duplicate(place.Id, seen[place.Id], feature);
            }

            places.Add(place);
        }

        if (demand is not null && withoutDemand.Count == places.Count)
        {
            throw new InputException(
                set.Source.Name, $"The demand column '{demand.Name}' is empty.", "Fill it, or name another in `fields`.");
        }

        Report(places, warnings);
        return places;
    }

    private Place? ToPlace(Feature feature, bool zeroIsFailure, Func<string, object?, object?>? typing)
    {
        var id = FeatureSet.IdOf(feature, idColumn);
        var name = nameColumn is null ? null : CellText.Of(feature.Attributes.GetValueOrDefault(nameColumn));
        LonLat? location = feature.Geometry is null ? null : Shapes.StandIn(feature.Geometry);
        var isFailedGeocode = zeroIsFailure && location is { Lon: 0, Lat: 0 };
        var isSkipped = needsCoordinates && (location is null || isFailedGeocode);
        var amount = isSkipped ? null : ReadDemand(feature);
        var place = new Place(id ?? feature.Row.ToString(CultureInfo.InvariantCulture), name, isFailedGeocode ? null : location)
        {
            Demand = amount ?? 0,
            Shape = feature.Geometry is null ? null : Shapes.AreaOf(feature.Geometry),
            Attributes = typing is not null && feature.Attributes is AttributeRow row ? row.ConvertedBy(typing) : feature.Attributes,
            Line = feature.Line,
        };

        Note(atNullIsland, isFailedGeocode);
        Note(unlocated, isSkipped && !isFailedGeocode);
        Note(withoutId, !isSkipped && id is null && idColumn is not null);
        Note(withoutDemand, !isSkipped && demand is not null && amount is null);
        Note(collapsed, feature.Geometry is not null && Shapes.IsLineOrScatter(feature.Geometry));
        return isSkipped ? null : place;

        void Note(List<Place> list, bool applies)
        {
            if (applies)
            {
                list.Add(place);
            }
        }
    }

    private double? ReadDemand(Feature feature)
    {
        var amount = demand is null ? null : set.Number(feature, demand);
        return amount is not < 0 ? amount : throw new InputException(
            set.Describe(feature),
            $"The demand '{demand!.Name}' is negative ({amount}).",
            "Correct it. If it stands for a missing value, leave it blank or drop such features with `where`.");
    }

    private object? Typed(string column, object? value) =>
        value is string && column != idColumn && column != nameColumn ? set.Numbers.Typed(column, value) : value;

    private InputException Duplicate(string id, Feature first, Feature second) => new(
        set.Describe(second),
        $"The id {Quote.One(id)} is a duplicate: feature {first.Row}{(first.Line > 0 ? $" on line {first.Line}" : "")} has it too.",
        "Give each feature its own id, or name a column of unique values as `id` in `fields`.");

    private void Report(List<Place> places, List<InputWarning> warnings)
    {
        Warn("skipped-features", unlocated, "Skipped for having no coordinates", "Give them a position to include them.");
        Warn(
            "skipped-features",
            atNullIsland,
            "Left off the map for lying at (0, 0), as failed geocoding leaves",
            "Correct their position.");
        Warn("missing-id", withoutId, $"Known by row number, since '{idColumn}' is blank", "Fill in their ids.");
        Warn(
            "blank-demand",
            withoutDemand,
            $"Counted as no demand, since '{demand?.Name}' is blank or missing",
            "Fill it in if it is known.");
        Warn("not-a-point", collapsed, "Lines or groups of points, each placed at its middle", "Check that this is the right layer.");
        Warn("far-from-layer", StrayPlaces.Among(places), "Far from the rest of the layer", "Check for swapped or mistyped coordinates.");
        if (places is [{ Location: { } first }, _, _, _, ..] && places.TrueForAll(place => place.Location == first))
        {
            warnings.Add(new("one-position", $"{set.Source.Name}: All features have the same position. Check the coordinates' decimals."));
        }

        if (demand is not null && places.TrueForAll(place => place.Demand == 0))
        {
            warnings.Add(new("no-demand", $"{set.Source.Name}: '{demand.Name}' is 0 everywhere. Check that it is the right column."));
        }

        void Warn(string code, List<Place> concerned, string what, string remedy)
        {
            if (concerned.Count > 0)
            {
                var count = concerned.Count == 1 ? "1 feature, id" : $"{concerned.Count:N0} features, ids";
                var ids = Quote.List([.. concerned.Select(place => place.Id)]);
                warnings.Add(new(code, $"{set.Source.Name}: {what}: {count} {ids}. {remedy}")
                {
                    Places = [.. concerned.Select(place => place.Location).OfType<LonLat>()],
                });
            }
        }
    }
}
