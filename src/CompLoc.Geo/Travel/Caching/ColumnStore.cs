namespace CompLoc.Geo.Travel.Caching;

/// <summary>
/// The cached times from one set of origins. Columns are found by their site's position, and are added in blocks that never change,
/// so a new site costs one column and one small entry.
/// </summary>
/// <param name="cache">Where they are kept.</param>
/// <param name="key">Stands for the network, the origins and the snapping distance.</param>
internal sealed class ColumnStore(TravelCache cache, string key)
{
    private const int BlockBytes = 16 << 20;

    private string FarKey => key + "-far";

    public int[]? FindFarOrigins() => cache.Find(FarKey, EntryFormats.Indexes);

    public void StoreFarOrigins(int[] origins) => cache.Store(FarKey, origins, EntryFormats.Indexes);

    public Dictionary<LonLat, uint[]> Find(IEnumerable<LonLat> sites)
    {
        var wanted = sites.ToHashSet();
        var found = new Dictionary<LonLat, uint[]>();
        var prefix = SitesKey("");
        foreach (var block in cache.KeysStarting(prefix).Select(name => name[prefix.Length..]))
        {
            if (cache.Find(SitesKey(block), EntryFormats.Places) is { } places && wanted.Overlaps(places) &&
                cache.Find(ColumnsKey(block), EntryFormats.Columns) is { } columns)
            {
                for (var i = 0; i < places.Length; i++)
                {
                    if (wanted.Remove(places[i]))
                    {
                        found[places[i]] = columns[i];
                    }
                }
            }
        }

        return found;
    }

    public void Store(LonLat[] sites, IReadOnlyDictionary<LonLat, uint[]> columns, int originCount)
    {
        foreach (var places in cache.IsEnabled ? sites.Chunk(1 + (BlockBytes / sizeof(uint) / Math.Max(1, originCount))) : [])
        {
            var block = ContentKey.OfPlaces(places);
            cache.Store(ColumnsKey(block), Array.ConvertAll(places, place => columns[place]), EntryFormats.Columns);
            cache.Store(SitesKey(block), places, EntryFormats.Places);
        }
    }

    private string SitesKey(string block) => $"{key}-sites-{block}";

    private string ColumnsKey(string block) => $"{key}-columns-{block}";
}
