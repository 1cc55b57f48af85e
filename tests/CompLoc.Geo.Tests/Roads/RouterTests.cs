using CompLoc.Geo.Roads;
using CompLoc.Geo.Roads.Network;
using CompLoc.Geo.Roads.Routing;
using QuikGraph;
using QuikGraph.Algorithms.ShortestPath;
using Turn = QuikGraph.Edge<(int Before, int Arc)>;

namespace CompLoc.Geo.Tests.Roads;

public class RouterTests
{
    public static TheoryData<int> Seeds => [.. Enumerable.Range(1, 12)];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void The_kernel_equals_QuikGraphs_Dijkstra_to_the_millisecond(int seed)
    {
        var map = new RandomNetwork(seed, side: 6 + (2 * seed)).Map;
        var network = RoadNetwork.Build(map, new Workers(2));
        var graph = RoadGraph.Of(map, new LinkCutter(map));
        var links = network.Table.Links;
        Spot[] sites = [.. links.Select((_, link) => new Spot(link, 0, 0))], origins = [.. sites.Where(spot => spot.Link % 23 == 0)];

        var columns = new Router(network, origins).Columns(sites, new Workers(2));

        Assert.True(graph.Graph.VertexCount > network.Table.JunctionCount, "The bans should have split some junctions.");
        Assert.True(seed < 6 || network.Hierarchy.CoreSouthToNorth.Length > 0, "The larger networks should keep a core.");
        foreach (var (row, origin) in origins.Index())
        {
            var dijkstra = new DijkstraShortestPathAlgorithm<int, Move>(graph.Graph, move => move.Time);
            dijkstra.Compute(graph.FirstState[links[origin.Link].Tail]);
            var expected = links.Select(link => StatesAt(link.Tail).Min(dijkstra.GetDistance));
            Assert.Equal(expected.Select(time => (uint)Math.Min(time, Milliseconds.Never)), columns.Select(column => column[row]));
        }

        IEnumerable<int> StatesAt(int junction) =>
            Enumerable.Range(graph.FirstState[junction], graph.FirstState[junction + 1] - graph.FirstState[junction]);
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Trips_between_spots_along_streets_equal_a_search_that_remembers_the_last_two_streets(int seed)
    {
        var random = new RandomNetwork(seed, side: 4 + (seed / 2));
        Spot[] origins = random.RandomSpots(12), sites = random.RandomSpots(40);
        var turns = Turns(random);

        var columns = new Router(RoadNetwork.Build(random.Map, new Workers(1)), origins).Columns(sites, new Workers(1));

        foreach (var (row, origin) in origins.Index())
        {
            var expected = Enumerable.Repeat((double)Milliseconds.Never, sites.Length).ToArray();
            foreach (var first in random.Arcs.Where(arc => arc / 2 == origin.Link))
            {
                // A vertex's distance is the time at which its arc is entered, had the trip begun at the tail of the first.
                var dijkstra = new DijkstraShortestPathAlgorithm<(int, int), Turn>(turns, turn => random.Milliseconds(turn.Source.Arc));
                dijkstra.Compute((-1, first));
                foreach (var (column, site) in sites.Index())
                {
                    var times = turns.Vertices.Where(vertex => vertex.Arc / 2 == site.Link)
                        .Select(vertex => dijkstra.GetDistance(vertex) + Into(vertex.Arc, site) - Into(first, origin))
                        .Where(time => time >= 0);
                    expected[column] = times.Select(time => time + origin.Walk + site.Walk).Append(expected[column]).Min();
                }
            }

            Assert.Equal(expected, columns.Select(column => (double)column[row]), (right, got) => Math.Abs(right - got) < 25);
        }

        double Into(int arc, Spot spot) => random.Milliseconds(arc) * (arc % 2 == 0 ? spot.Fraction : 1 - spot.Fraction);
    }

    [Fact]
    public void A_time_depends_on_neither_batch_nor_threads_nor_the_other_origins()
    {
        var random = new RandomNetwork(seed: 3, side: 25);
        Spot[] origins = random.RandomSpots(50), sites = random.RandomSpots(37);
        var alone = new Router(RoadNetwork.Build(random.Map, new Workers(1)), origins[..5]);

        var together = new Router(RoadNetwork.Build(random.Map, new Workers(4)), origins).Columns(sites, new Workers(4));

        Assert.Equal(sites.Select(alone.Column), together.Select(column => column[..5]));
    }

    private static AdjacencyGraph<(int Before, int Arc), Turn> Turns(RandomNetwork random)
    {
        var graph = new AdjacencyGraph<(int Before, int Arc), Turn>();
        var degrees = random.Map.Lines.SelectMany(line => line.Vertices).CountBy(vertex => vertex).ToDictionary();
        graph.AddVertexRange(random.Arcs.Select(arc => (-1, arc)));
        graph.AddVerticesAndEdgeRange(
            from arc in random.Arcs
            let onward = random.Leaving[random.Head(arc)]
            from before in random.Arcs.Where(other => random.Head(other) == random.Tail(arc)).Append(-1)
            from next in onward
            where next != (arc ^ 1) || degrees[random.Head(arc)] != 2 || onward.Count() == 1
            where !random.Bans.Any(ban => ban.SequenceEqual([arc, next]) || ban.SequenceEqual([before, arc, next]))
            select new Turn((before, arc), (arc, next)));
        return graph;
    }
}
