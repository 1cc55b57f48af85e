using System.Diagnostics;
using CompLoc.Geo;
using CompLoc.Geo.Layers;
using CompLoc.Geo.Roads;
using CompLoc.Geo.Roads.Network;
using CompLoc.Geo.Roads.Routing;
using CompLoc.Geo.Travel;
using QuikGraph.Algorithms.ShortestPath;

namespace CompLoc.Benchmarks.Travel;

/// <summary>Travel matrices against QuikGraph's Dijkstra, the cache against computing, and reading at ten times the size.</summary>
internal static class TravelBenchmark
{
    private const int MontevideoStreets = 12_182;
    private const int PeerSearches = 16;

    public static void Run(TextWriter output)
    {
        var scratch = Directory.CreateTempSubdirectory("comploc-benchmark-");
        try
        {
            string Scratch(string name) => Path.Combine(scratch.FullName, name);
            var montevideo = new RoadSource(new LayerSource(Path.Combine(Testing.Checkout.Montevideo, "roads.geojson")));
            GeneratedCity small = new(MontevideoStreets), large = new(10 * MontevideoStreets);

            output.WriteLine("| Network | Nodes | Matrix | Contraction | Sweeps | QuikGraph's Dijkstra | Ratio |");
            output.WriteLine("|---|--:|--:|--:|--:|--:|--:|");
            Matrix(TextWriter.Null, "Warm-up", montevideo, 100, 16);
            Matrix(output, "Montevideo", montevideo, 2415, 610);
            var grid = new RoadSource(new LayerSource(large.SavePbf(Scratch("large.pbf"))));
            Matrix(output, "Generated grid", grid, 10_000, 1000);
            Matrix(output, "The same on foot", grid with { Mode = TravelMode.Walk }, 10_000, 1000);
            output.WriteLine($"\nBoth use every core. QuikGraph's time is scaled from {PeerSearches} searches to one a site.\n");

            Cache(output, montevideo, Scratch("cache"));

            output.WriteLine($"\n| Reading into a graph | {small.Streets:N0} streets | {large.Streets:N0} streets | Ratio |");
            output.WriteLine("|---|--:|--:|--:|");
            Reading(output, "GeoJSON", small.SaveGeoJson(Scratch("small.geojson")), large.SaveGeoJson(Scratch("large.geojson")));
            Reading(output, ".osm.pbf", small.SavePbf(Scratch("small.pbf")), grid.Layer.Path);

            StraightLines(output);
        }
        finally
        {
            scratch.Delete(recursive: true);
        }
    }

    private static void Matrix(TextWriter output, string name, RoadSource source, int originCount, int siteCount)
    {
        var (workers, random) = (new Workers(), new Random(1));
        var map = RoadNetwork.ReadMap(source, workers);
        var (network, graph) = (RoadNetwork.Build(map, workers), RoadGraph.Of(map, new LinkCutter(map)));
        Spot[] Junctions(int count) => Array.ConvertAll(random.GetItems(network.Snapper.Links, count), link => new Spot(link, 0, 0));
        int StateOf(Spot spot) => graph.FirstState[network.Table.Links[spot.Link].Tail];
        Spot[] origins = Junctions(originCount), sites = Junctions(siteCount);
        uint[][] columns = [];

        var contraction = Seconds(() => Contraction.Run(graph.Compile(), network.Table, workers));
        var sweeps = Seconds(() => columns = new Router(network, origins).Columns(sites, workers));
        var peer = (double)siteCount / PeerSearches * Seconds(() => workers.For(PeerSearches, (origin, _) =>
        {
            var dijkstra = new DijkstraShortestPathAlgorithm<int, Move>(graph.Graph, move => move.Time);
            dijkstra.Compute(StateOf(origins[origin]));
            if (sites.Where((site, i) => Math.Min(dijkstra.GetDistance(StateOf(site)), Milliseconds.Never) != columns[i][origin]).Any())
            {
                throw new InvalidOperationException("The kernel and QuikGraph disagree.");
            }
        }));
        output.WriteLine(
            $"| {name} | {network.States.Count:N0} | {originCount:N0} × {siteCount:N0} | {contraction:0.000} s | {sweeps:0.000} s " +
            $"| {peer:0.0} s | {peer / (contraction + sweeps):0}× |");
    }

    private static void Cache(TextWriter output, RoadSource source, string folder)
    {
        PointSet homes = Layer("demand.geojson"), sites = Layer("candidates.geojson"), rivals = Layer("competitors.geojson");
        var extra = new PointSet("extra", ["extra"], [homes.Locations[1000]]);
        TravelTimes? times = null;
        double Time(params PointSet[] layers) =>
            Seconds(() => times = new RoadTravel(source, new TravelCache(folder)).Times(homes, layers));

        var cold = Time(sites, rivals);
        (string Name, double Seconds)[] rows =
        [
            ("From the file", cold),
            ("From the cache on disk", Time(sites, rivals)),
            ("With one site added", Time(sites, rivals, extra)),
            ("A site dropped on the map", Seconds(() => times!.MinutesTo(homes.Locations[500]))),
        ];
        output.WriteLine("| Montevideo's road times | Time | Share of the first |\n|---|--:|--:|");
        Array.ForEach(rows, row => output.WriteLine($"| {row.Name} | {1000 * row.Seconds:0} ms | {100 * row.Seconds / cold:0.0}% |"));

        static PointSet Layer(string file)
        {
            var places = PlaceReader.Read(new LayerSource(Path.Combine(Testing.Checkout.Montevideo, file)), PlaceKind.Sites).Places;
            return new PointSet(file, [.. places.Select(place => place.Id)], [.. places.Select(place => place.Location!.Value)]);
        }
    }

    private static void Reading(TextWriter output, string format, string smallPath, string largePath)
    {
        static double Read(string path) => Enumerable.Range(0, 3).Min(_ => Seconds(() =>
        {
            var map = RoadNetwork.ReadMap(new RoadSource(new LayerSource(path)), new Workers());
            RoadGraph.Of(map, new LinkCutter(map));
        }));

        double large = Read(largePath), small = Read(smallPath);
        output.WriteLine($"| {format} | {small:0.000} s | {large:0.000} s | {large / small:0.0}× |");
    }

    private static void StraightLines(TextWriter output)
    {
        const int Origins = 100_000, Sites = 200;
        var random = new Random(1);
        LonLat[] places = [.. Enumerable.Range(0, Origins).Select(_ => new LonLat(random.NextDouble(), 50 + random.NextDouble()))];
        var times = TravelTimes.StraightLine(new PointSet("", [], places), [new PointSet("", [], places[..Sites])], 60, 1);
        var minutes = new double[Origins];
        double EachSite(Action<int> fill) => Seconds(() => new Workers(1).For(Sites, (site, _) => fill(site)));

        var ours = EachSite(site => times.CopyColumn(site, minutes));
        var scalar = EachSite(site =>
        {
            for (var i = 0; i < Origins; i++)
            {
                minutes[i] = places[i].MetersTo(places[site]) / 1000;
            }
        });
        output.WriteLine("\n| Straight lines, one core | Vector | Scalar loop | Ratio |\n|---|--:|--:|--:|");
        output.WriteLine($"| {Origins:N0} × {Sites:N0} | {ours:0.000} s | {scalar:0.000} s | {scalar / ours:0}× |");
    }

    private static double Seconds(Action work)
    {
        GC.Collect();
        var start = Stopwatch.GetTimestamp();
        work();
        return Stopwatch.GetElapsedTime(start).TotalSeconds;
    }
}
