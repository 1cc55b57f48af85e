using CompLoc.Core.Plans;
using CompLoc.Geo;
using CompLoc.Geo.Layers;
using CompLoc.Studies.Definition;

namespace CompLoc.Studies.Loading;

/// <summary>Lays a site's own properties over the study's defaults.</summary>
internal static class SiteSettings
{
    public static Site Of(Place place, PlaceLayer layer, Site defaults)
    {
        return new(place.Id)
        {
            FixedCost = Own("fixedCost", Bounds.NotNegative) ?? defaults.FixedCost,
            ServerCost = Own("serverCost", Bounds.NotNegative) ?? defaults.ServerCost,
            TravelCost = Own("travelCost", Bounds.NotNegative) ?? defaults.TravelCost,
            WaitCost = Own("waitCost", Bounds.NotNegative) ?? defaults.WaitCost,
            LostCost = Own("lostCost", Bounds.NotNegative) ?? defaults.LostCost,
            ServiceMinutes = Own("serviceMinutes", Bounds.Positive) ?? defaults.ServiceMinutes,
            Capacity = (int?)Own("capacity", Bounds.QueueSize) ?? defaults.Capacity,
            MaxServers = (int?)Own("maxServers", Bounds.QueueSize) ?? defaults.MaxServers,
            Servers = (int?)Own("servers", Bounds.QueueSize) ?? defaults.Servers,
            Attractiveness = Own("attractiveness", Bounds.Positive) ?? defaults.Attractiveness,
            Required = layer.Flag(place, "required") ?? defaults.Required,
        };

        double? Own(string key, Bounds bounds)
        {
            var value = layer.Number(place, key);
            return value is null || bounds.Allow(value.Value)
                ? value
                : throw new InputException(
                    $"{layer.Name}, site \"{place.Id}\"",
                    $"Its {key} is {value}.",
                    $"Give {bounds.Description}, or leave it blank to use the study's.");
        }
    }
}
