using CompLoc.Geo.Roads;
using CompLoc.Geo.Roads.Network;

namespace CompLoc.Geo.Travel.Caching;

/// <summary>Gets one source's network when it is first needed: from the cache, or else from its file. Thread-safe.</summary>
internal sealed class NetworkStore(RoadSource source, TravelCache cache)
{
    private readonly Lazy<string?> _key = new(() => cache.IsEnabled ? ContentKey.OfRoads(source) : null);
    private readonly Lock _gate = new();
    private RoadNetwork? _network;

    /// <summary>Null where nothing is cached.</summary>
    public string? Key => _key.Value;

    public bool IsLoaded => _network is not null;

    public RoadNetwork Load(Workers workers)
    {
        lock (_gate)
        {
            return _network ??= Key is null
                ? RoadNetwork.Read(source, workers)
                : Find("network", EntryFormats.Network) ?? ReadAndStore(workers);
        }
    }

    /// <summary>An entry of their own, so that a cached matrix needs no network.</summary>
    public RoadNotes Notes(Workers workers)
    {
        if (Key is null)
        {
            return Load(workers).Notes;
        }

        if (Find("notes", EntryFormats.Notes) is not { } notes)
        {
            notes = Load(workers).Notes;
            cache.Store($"{Key}-notes", notes, EntryFormats.Notes);
        }

        return notes;
    }

    private T? Find<T>(string kind, EntryFormat<T> format)
        where T : class => cache.Find($"{Key}-{kind}", format);

    private RoadNetwork ReadAndStore(Workers workers)
    {
        var network = RoadNetwork.Read(source, workers);
        if (ContentKey.OfRoads(source) != Key)
        {
            throw new InputException(source.Layer.Name, "The file has changed since the study was loaded.", "Load the study again.");
        }

        cache.Store($"{Key}-network", network, EntryFormats.Network);
        return network;
    }
}
