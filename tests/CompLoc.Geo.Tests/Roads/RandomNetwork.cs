using CompLoc.Geo.Roads;
using CompLoc.Geo.Roads.Network;
using CompLoc.Geo.Roads.Rules;

namespace CompLoc.Geo.Tests.Roads;

/// <summary>A ragged grid of single-segment ways with one-way and parallel streets, fast flyovers, and bans via a node or a way.</summary>
internal sealed class RandomNetwork
{
    private readonly Random _random;
    private readonly List<RoadLine> _lines = [];

    /// <param name="seed">An even one gives equal streets, whose ties are the hard case for a hierarchy.</param>
    /// <param name="side">Junctions along one side.</param>
    public RandomNetwork(int seed, int side)
    {
        _random = new Random(seed);
        var jitter = seed % 2 * 60;
        var points = Enumerable.Range(0, side * side)
            .Select(i => Town.At((i % side * 100) + _random.Next(jitter), (i / side * 100) + _random.Next(jitter)))
            .ToArray();
        for (var from = 0; from < points.Length; from++)
        {
            foreach (var to in new[] { from % side < side - 1 ? from + 1 : -1, from + side }.Where(to => to >= 0 && to < points.Length))
            {
                for (var copies = _random.Next(20) switch { < 4 => 0, 4 => 2, _ => 1 }; copies > 0; copies--)
                {
                    double kmh = 20 + _random.Next(jitter), direction = _random.Next(6);
                    var use = new RoadUse(RoadClass.IndexOf("road"), direction == 0 ? 0 : kmh, direction == 1 ? 0 : kmh);
                    _lines.Add(new RoadLine([points[from], points[to]], [from, to], use, WayId: _lines.Count));
                }
            }
        }

        for (var flyover = 0; flyover < points.Length / 8; flyover++)
        {
            var from = _random.Next(points.Length);
            var to = (from + _random.Next(1, points.Length)) % points.Length;
            var use = new RoadUse(RoadClass.IndexOf("trunk"), 120, flyover % 2 * 120);
            _lines.Add(new RoadLine([points[from], points[to]], [from, to], use, WayId: _lines.Count));
        }

        Arcs = [.. Enumerable.Range(0, 2 * _lines.Count).Where(arc => Kmh(arc) > 0)];
        Leaving = Arcs.ToLookup(Tail);
        Bans = [.. Enumerable.Range(0, side * side / 2).Select(_ => RandomPath()).OfType<int[]>()];
        Map = new RoadMap(_lines, points.Length, new RoadNotes(null, [])) { Restrictions = [.. Bans.Select(ToRestriction)] };
    }

    public RoadMap Map { get; }

    /// <summary>The open ones, numbered as in <see cref="LinkTable"/>.</summary>
    public int[] Arcs { get; }

    public ILookup<int, int> Leaving { get; }

    public int[][] Bans { get; }

    public int Tail(int arc) => _lines[arc / 2].Vertices[arc % 2];

    public int Head(int arc) => Tail(arc ^ 1);

    public double Milliseconds(int arc) => _lines[arc / 2].Points[0].MetersTo(_lines[arc / 2].Points[1]) / Kmh(arc) * 3600;

    public Spot[] RandomSpots(int count) => [.. Enumerable.Range(0, count).Select(_ => RandomSpot())];

    private Spot RandomSpot() => new(_random.Next(_lines.Count), _random.Next(1, 10) / 10.0, (uint)_random.Next(9999));

    private double Kmh(int arc) => arc % 2 == 0 ? _lines[arc / 2].Use.ForwardKmh : _lines[arc / 2].Use.BackwardKmh;

    private int[]? RandomPath()
    {
        List<int> path = [Arcs[_random.Next(Arcs.Length)]];
        for (var length = _random.Next(2, 4); path.Count < length;)
        {
            if (Leaving[Head(path[^1])].ToArray() is not { Length: > 0 } onward)
            {
                return null;
            }

            path.Add(onward[_random.Next(onward.Length)]);
        }

        // Way ids name a path via a way unmistakably only where it comes back to no junction.
        return path.Count == 2 || path.Select(Tail).Append(Head(path[^1])).Distinct().Count() == 4 ? [.. path] : null;
    }

    private TurnRestriction ToRestriction(int[] ban) =>
        new("no_entry", [ban[0] / 2], ban.Length == 2 ? Head(ban[0]) : null, ban.Length == 2 ? [] : [ban[1] / 2], [ban[^1] / 2]);
}
