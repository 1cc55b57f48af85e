using System.Text.Json;
using CompLoc.Leaflet.Layers;

namespace CompLoc.Leaflet;

/// <summary>Remembers what the browser has, so that a render sends only the layers that differ.</summary>
internal sealed class LayerChanges
{
    private Dictionary<string, string> sent = [];
    private List<string> order = [];

    /// <summary>The new order if it differs, and the JSON of each layer that is new or changed.</summary>
    public (IReadOnlyList<string>? Order, IReadOnlyList<string> Changed) MoveTo(IReadOnlyList<MapLayer> layers)
    {
        var now = layers.ToDictionary(layer => layer.Id, layer => JsonSerializer.Serialize(layer, JsonSerializerOptions.Web));
        var ids = layers.Select(layer => layer.Id).ToList();
        var changed = ids.Where(id => sent.GetValueOrDefault(id) != now[id]).Select(id => now[id]).ToList();
        var isReordered = !ids.SequenceEqual(order);
        (sent, order) = (now, ids);
        return (isReordered ? ids : null, changed);
    }
}
