using CompLoc.Geo.Layers.Text;
using CompLoc.Geo.Roads;
using CompLoc.Geo.Roads.Network;

namespace CompLoc.Geo.Travel;

/// <summary>The places of one layer that are too far from any street.</summary>
internal sealed class FarPlaces(PointSet layer, int[] far, RoadSource source)
{
    private const int IdsNamed = 50;
    private const int SwapSample = 200;

    private string Reach => $"more than {source.MaxSnapMeters:#,0.#} m from any usable street in {source.Layer.Name}";

    public InputWarning? Warning()
    {
        if (far.Length == 0)
        {
            return null;
        }

        var ids = Quote.List(Array.ConvertAll(far, i => layer.Ids[i]), IdsNamed);
        var share = layer.Demand is { } demand && demand.Sum() is > 0 and var total
            ? $" That is {Percent(far.Sum(i => demand[i]) / total)} of the demand."
            : "";
        var message = $"{layer.Name}: {far.Length:N0} of {layer.Ids.Count:N0} places {(far.Length == 1 ? "lies" : "lie")} {Reach}, " +
                      $"and so out of reach: {ids}.{share}";
        return new InputWarning("far-from-roads", message) { Places = [.. far.Select(i => layer.Locations[i])] };
    }

    public void RefuseIfAll(Func<RoadNetwork> loadNetwork)
    {
        if (far.Length == 0 || far.Length < layer.Locations.Count)
        {
            return;
        }

        var network = loadNetwork();
        var sample = layer.Locations.Where((_, i) => i % (1 + (far.Length / SwapSample)) == 0).ToList();
        var fitSwapped = sample.Count(place =>
            Math.Abs(place.Lon) <= 90 && network.Snapper.Snap(new LonLat(place.Lat, place.Lon), source.MaxSnapMeters) is not null);
        var (first, street) = (layer.Locations[0], network.Table.Points[0]);
        var cause = $"Every place is {Reach}: {Quote.One(layer.Ids[0])} is at longitude {first.Lon:0.####}, latitude {first.Lat:0.####}, " +
                    $"and the first street at {street.Lon:0.####}, {street.Lat:0.####}.";
        throw new InputException(layer.Name, cause, fitSwapped > 0
            ? "With latitude and longitude swapped the layer fits the streets, so swap them in whichever of the two has them wrong."
            : "Use roads that cover these places, check the coordinate system of both, or raise travel.maxSnapMeters.");
    }

    private static string Percent(double share) => share is > 0 and < 0.001 ? "under 0.1%" : $"{100 * share:0.#}%";
}
