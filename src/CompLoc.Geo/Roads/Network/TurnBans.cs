namespace CompLoc.Geo.Roads.Network;

/// <summary>Turns restrictions into sequences of arcs that no trip may contain.</summary>
internal sealed class TurnBans
{
    /// <summary>Real via ways make one path of a few arcs. This ends the search through a tangle.</summary>
    private const int MaxViaSteps = 1000;

    private const double TurnToleranceDegrees = 60;

    private readonly LinkCutter _cutter;
    private readonly LinkTable _table;
    private readonly Groups _arcsByTail;
    private readonly ILookup<long, int> _linesOfWay;

    private TurnBans(RoadMap map, LinkCutter cutter, Groups arcsByTail)
    {
        (_cutter, _table, _arcsByTail) = (cutter, cutter.Table, arcsByTail);
        var named = map.Restrictions.SelectMany(rule => rule.FromWays.Concat(rule.ViaWays).Concat(rule.ToWays)).ToHashSet();
        _linesOfWay = Enumerable.Range(0, map.Lines.Count)
            .Where(line => named.Contains(map.Lines[line].WayId))
            .ToLookup(line => map.Lines[line].WayId);
    }

    /// <summary>A restriction that names a way which is missing or closed binds nobody.</summary>
    public static List<int[]> Of(RoadMap map, LinkCutter cutter, Groups arcsByTail)
    {
        if (map.Restrictions.Count == 0)
        {
            return [];
        }

        var resolver = new TurnBans(map, cutter, arcsByTail);
        List<int[]> bans = [.. PathsOfKind("no_"), .. PathsOfKind("only_").GroupBy(path => path[0]).SelectMany(resolver.Departures)];

        // Turning round only ever pays as a way to dodge a ban.
        return bans.Count == 0 ? bans : [.. bans, .. resolver.TurnsInMidStreet()];

        IEnumerable<int[]> PathsOfKind(string prefix) =>
            map.Restrictions.Where(rule => rule.Kind.StartsWith(prefix, StringComparison.Ordinal)).SelectMany(resolver.Paths);
    }

    private int[] ArcsOf(params long[] ways) => [.. ways.SelectMany(way => _linesOfWay[way]).SelectMany(_cutter.ArcsOf)];

    private List<int[]> Paths(TurnRestriction rule)
    {
        var entries = ArcsOf(rule.FromWays);
        var approaches = rule.ViaVertex is { } via
            ? entries.Where(arc => _table.HeadOf(arc) == _cutter.JunctionAt(via)).Select(arc => new[] { arc })
            : AlongViaWays(entries, rule.ViaWays);
        var exits = ArcsOf(rule.ToWays);
        List<int[]> paths =
        [
            .. from approach in approaches
               from exit in exits
               where _table.TailOf(exit) == _table.HeadOf(approach[^1])
               select (int[])[.. approach, exit],
        ];

        // A way that was not split at the junction fits twice, and then the sign tells which turn is meant.
        return paths.Count > 1 ? paths.FindAll(path => FitsSign(path, rule.Kind)) : paths;
    }

    /// <summary>The paths that go on from an entry along every one of the via ways.</summary>
    private IEnumerable<int[]> AlongViaWays(int[] entries, long[] viaWays)
    {
        var arcsOfWays = Array.ConvertAll(viaWays, way => ArcsOf(way));
        var viaArcs = arcsOfWays.SelectMany(arcs => arcs).ToHashSet();
        var open = new Stack<int[]>(entries.Select(arc => new[] { arc }));
        for (var steps = -entries.Length; steps < MaxViaSteps && open.TryPop(out var path); steps++)
        {
            if (path.Length > 1 && arcsOfWays.All(arcs => path.AsSpan(1).ContainsAny(arcs)))
            {
                yield return path;
            }

            foreach (var arc in _arcsByTail[_table.HeadOf(path[^1])])
            {
                if (viaArcs.Contains(arc) && !path.AsSpan().ContainsAny(arc, LinkTable.Reverse(arc)))
                {
                    open.Push([.. path, arc]);
                }
            }
        }
    }

    private bool FitsSign(int[] path, string kind)
    {
        double? signed = kind[(kind.IndexOf('_', StringComparison.Ordinal) + 1)..] switch
        {
            "straight_on" => 0,
            "left_turn" => 90,
            "right_turn" => -90,
            "u_turn" => 180,
            _ => null,
        };
        var turned = _table.HeadingOf(path[^1]) - (_table.HeadingOf(LinkTable.Reverse(path[0])) + 180);
        return signed is null || Math.Abs(Math.IEEERemainder(turned - signed.Value, 360)) < TurnToleranceDegrees;
    }

    /// <summary>Every way of leaving the prescribed paths from one arc.</summary>
    private IEnumerable<int[]> Departures(IEnumerable<int[]> prescribed) =>
        from path in prescribed
        from length in Enumerable.Range(1, path.Length - 1)
        from arc in _arcsByTail[_table.HeadOf(path[length - 1])].ToArray()
        let taken = (int[])[.. path[..length], arc]
        where !prescribed.Any(other => other.AsSpan().StartsWith(taken))
        select taken;

    /// <summary>Where one way merely continues another, no streets meet.</summary>
    private IEnumerable<int[]> TurnsInMidStreet()
    {
        var degrees = new int[_table.JunctionCount];
        foreach (var link in _table.Links)
        {
            degrees[link.Tail]++;
            degrees[link.Head]++;
        }

        for (var arc = 0; arc < _table.ArcCount; arc++)
        {
            var junction = _table.HeadOf(arc);
            if (degrees[junction] == 2 && _arcsByTail[junction].Length == 2 && _table.Links[arc / 2].IsTwoWay)
            {
                yield return [arc, LinkTable.Reverse(arc)];
            }
        }
    }
}
