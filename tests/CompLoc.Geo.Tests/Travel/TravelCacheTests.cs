using CompLoc.Geo.Layers;
using CompLoc.Geo.Roads;
using CompLoc.Geo.Tests.Roads;
using CompLoc.Geo.Travel;
using CompLoc.Geo.Travel.Caching;

namespace CompLoc.Geo.Tests.Travel;

public sealed class TravelCacheTests : IDisposable
{
    private static readonly PointSet Homes = Town.Places("home", Town.At(0, 10), Town.At(700, 20), Town.At(0, 5000));
    private static readonly LonLat[] Sites = [Town.At(300, 0), Town.At(900, 30), Town.At(-4000, 0)];

    private readonly ScratchFolder _folder = new();
    private readonly RoadSource _source;

    public TravelCacheTests() => _source = new Town().Way("name=High Street", (0, 0), (1000, 0)).Save(_folder, "roads.geojson");

    private string CacheFolder => _folder.PathOf("cache");

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_second_run_loads_no_network_and_gives_the_same_times_and_warnings(bool onDisk)
    {
        var memory = new TravelCache(null);
        var first = Times(onDisk ? new TravelCache(CacheFolder) : memory);
        var travel = new RoadTravel(_source, onDisk ? new TravelCache(CacheFolder) : memory);

        var second = Times(travel, Sites);

        Assert.Equal((2, 0), (first.ColumnsComputed, second.ColumnsComputed));
        Assert.Null(travel.Attribution);
        Assert.False(travel.IsNetworkLoaded);
        Assert.Equal(3, second.Warnings.Count);
        AssertRight(second);
        Assert.Equal(Town.Column(second, 1), second.MinutesTo(Sites[1]));
    }

    [Fact]
    public void Adding_a_site_computes_one_column_and_reordering_none()
    {
        Times(new TravelCache(CacheFolder));
        LonLat[] more = [Town.At(500, 0), .. Sites];

        var added = Times(new RoadTravel(_source, new TravelCache(CacheFolder)), more);
        var reordered = Times(new RoadTravel(_source, new TravelCache(CacheFolder)), [more[2], more[0]]);

        Assert.Equal((1, 0), (added.ColumnsComputed, reordered.ColumnsComputed));
        Assert.Equal(Matrix(Times(new RoadTravel(_source, TravelCache.None), more)), Matrix(added));
        Assert.Equal([Town.Column(added, 2), Town.Column(added, 0)], Matrix(reordered));
    }

    [Fact]
    public void A_copy_of_the_file_is_a_hit_and_any_change_of_input_a_miss()
    {
        var cache = new TravelCache(CacheFolder);
        Times(cache);
        int Computed(RoadSource source) => Times(new RoadTravel(source, cache), Sites).ColumnsComputed;
        RoadSource With(LayerSource layer) => new(layer);

        Assert.Equal(0, Computed(With(new LayerSource(_folder.Write("copy/roads.geojson", File.ReadAllBytes(_source.Layer.Path))))));
        Assert.Equal(2, Computed(_source with { Mode = TravelMode.Walk }));
        Assert.Equal(2, Computed(_source with { MaxSnapMeters = 500 }));
        Assert.Equal(2, Computed(With(_source.Layer with { Crs = "EPSG:4326" })));
        Assert.Equal(2, Computed(With(_source.Layer with { Fields = new Dictionary<string, string> { ["id"] = "name" } })));
        Assert.Equal(2, Computed(With(_source.Layer with { Where = [new FeatureFilter("name") { AnyOf = ["*"] }] })));
        var moved = Town.Places("home", Town.At(1, 10), Homes.Locations[1], Homes.Locations[2]);
        Assert.Equal(2, Times(new RoadTravel(_source, cache), Sites, moved).ColumnsComputed);
        Assert.Equal(2, Computed(new Town().Way("name=High Street", (0, 0), (1001, 0)).Save(_folder, "roads.geojson")));
    }

    [Theory]
    [InlineData("streets.dbf")]
    [InlineData("streets.PRJ")]
    public void A_shapefiles_sidecars_are_part_of_its_key(string sidecar)
    {
        var source = new RoadSource(new LayerSource(_folder.Write("streets.shp", "shapes")));
        _folder.Write(sidecar, "before");
        var before = ContentKey.OfRoads(source);

        _folder.Write(sidecar, "after!");

        Assert.NotEqual(before, ContentKey.OfRoads(source));
    }

    [Fact]
    public void A_file_that_changes_under_a_loaded_study_does_not_poison_the_cache()
    {
        Times(new TravelCache(CacheFolder));
        File.Delete(Directory.GetFiles(CacheFolder, "*network*").Single());
        var loaded = Times(new TravelCache(CacheFolder));

        new Town().Street((0, 0), (2000, 0)).Save(_folder, "roads.geojson");

        Assert.Contains("changed", Assert.Throws<InputException>(() => loaded.MinutesTo(Sites[0])).Cause, StringComparison.Ordinal);
        Assert.Empty(Directory.GetFiles(CacheFolder, "*network*"));
    }

    [Fact]
    public void Damaged_entries_are_rebuilt()
    {
        var random = new Random(3);
        Times(new TravelCache(CacheFolder));
        for (var round = 0; round < 30; round++)
        {
            var paths = Directory.GetFiles(CacheFolder).Order(StringComparer.Ordinal).ToArray();
            foreach (var path in paths.Where(_ => round == 0 || random.Next(2) == 0))
            {
                var bytes = File.ReadAllBytes(random.Next(4) == 0 ? paths[random.Next(paths.Length)] : path);
                var at = random.Next(bytes.Length);
                File.WriteAllBytes(path, random.Next(3) switch
                {
                    0 when at < bytes.Length => [.. bytes[..at], (byte)~bytes[at], .. bytes[(at + 1)..]],
                    1 => bytes[..at],
                    _ => bytes,
                });
            }

            var times = Times(new TravelCache(CacheFolder));
            AssertRight(times);
            Assert.Equal(Town.Column(times, 0), times.MinutesTo(Sites[0]));
            Assert.Equal(0, Times(new TravelCache(CacheFolder)).ColumnsComputed);
        }
    }

    [Fact]
    public void A_folder_that_cannot_be_written_does_no_harm() =>
        AssertRight(Times(new TravelCache(_folder.Write("a-file", "") + "/cache")));

    [Fact]
    public void Several_caches_can_share_a_folder_at_once() => Parallel.For(0, 8, _ => AssertRight(Times(new TravelCache(CacheFolder))));

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void The_entry_used_longest_ago_goes_first_and_other_files_stay(bool onDisk)
    {
        var bystander = _folder.Write("cache/notes.txt", new string('x', 20_000));
        var cache = onDisk ? new TravelCache(CacheFolder, 10_000, maxMemoryBytes: 0) : new TravelCache(null, 10_000);
        cache.Store("used", new int[1000], EntryFormats.Indexes);
        cache.Store("idle", new int[1000], EntryFormats.Indexes);
        foreach (var path in Directory.GetFiles(CacheFolder))
        {
            File.SetLastWriteTimeUtc(path, DateTime.UtcNow.AddDays(-1));
        }

        Assert.NotNull(cache.Find("used", EntryFormats.Indexes));
        cache.Store("new", new int[1000], EntryFormats.Indexes);
        cache.Store("too-large", new int[3000], EntryFormats.Indexes);

        Assert.Equal(["new", "used"], cache.KeysStarting("").Order(StringComparer.Ordinal));
        Assert.True(File.Exists(bystander));
    }

    [Fact]
    public void No_cache_keeps_nothing()
    {
        Times(TravelCache.None);

        Assert.Equal(2, Times(TravelCache.None).ColumnsComputed);
    }

    private static RoadTimes Times(RoadTravel travel, LonLat[] sites, PointSet? homes = null) =>
        (RoadTimes)travel.Times(homes ?? Homes, [Town.Places("site", sites)]);

    private static double[][] Matrix(TravelTimes times) =>
        [.. Enumerable.Range(0, times.SiteCount).Select(site => Town.Column(times, site))];

    private RoadTimes Times(TravelCache cache) => Times(new RoadTravel(_source, cache), Sites);

    private void AssertRight(TravelTimes times)
    {
        var right = Times(TravelCache.None);
        Assert.Equal(Matrix(right), Matrix(times));
        Assert.Equal(right.Warnings.Select(warning => warning.Message), times.Warnings.Select(warning => warning.Message));
    }
}
