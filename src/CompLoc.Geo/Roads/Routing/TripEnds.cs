using CompLoc.Geo.Roads.Network;

namespace CompLoc.Geo.Roads.Routing;

/// <summary>A state where a trip enters or leaves the graph, and the milliseconds between there and the trip's end.</summary>
internal readonly record struct Portal(int State, uint Time);

/// <summary>The parts of a trip outside the graph: the walks, and the first and last part of a link.</summary>
internal sealed class TripEnds(LinkTable table, StateTable states)
{
    /// <summary>At most two. Whoever starts along a link is bound by the bans from it; whoever starts at a junction is not.</summary>
    public Portal[] Leaving(Spot? origin)
    {
        if (origin is null || origin.IsJunction)
        {
            return origin is null ? [] : [new Portal(states.FirstState[JunctionOf(origin)], origin.Walk)];
        }

        var portals = new List<Portal>(2);
        for (var arc = 2 * origin.Link; arc < (2 * origin.Link) + 2; arc++)
        {
            if (states.After(states.FirstState[table.TailOf(arc)], arc) is >= 0 and var state)
            {
                portals.Add(new Portal(state, Milliseconds.Add(origin.Walk, table.TimeOf(arc) - TimeInto(arc, origin))));
            }
        }

        return [.. portals];
    }

    public Portal[] Arriving(Spot site)
    {
        if (site.IsJunction)
        {
            return [.. StatesAt(JunctionOf(site)).Select(state => new Portal(state, site.Walk))];
        }

        return
        [
            .. Enumerable.Range(2 * site.Link, 2).SelectMany(arc => StatesAt(table.TailOf(arc))
                .Where(state => states.After(state, arc) >= 0)
                .Select(state => new Portal(state, Milliseconds.Add(site.Walk, TimeInto(arc, site))))),
        ];
    }

    /// <summary>The trip between two spots on one link that passes no junction.</summary>
    public uint Direct(Spot origin, Spot site)
    {
        var walks = Milliseconds.Add(origin.Walk, site.Walk);
        if (Math.Abs(site.Fraction - origin.Fraction) * table.Links[site.Link].Meters < Spot.SameMeters)
        {
            return walks;
        }

        var arc = (2 * site.Link) + (origin.Fraction < site.Fraction ? 0 : 1);
        return table.IsOpen(arc) ? Milliseconds.Add(walks, TimeInto(arc, site) - TimeInto(arc, origin)) : Milliseconds.Never;
    }

    private int JunctionOf(Spot spot) => spot.Fraction == 0 ? table.Links[spot.Link].Tail : table.Links[spot.Link].Head;

    private IEnumerable<int> StatesAt(int junction) =>
        Enumerable.Range(states.FirstState[junction], states.FirstState[junction + 1] - states.FirstState[junction]);

    private uint TimeInto(int arc, Spot spot) =>
        (uint)Math.Round(table.TimeOf(arc) * (LinkTable.IsForward(arc) ? spot.Fraction : 1 - spot.Fraction));
}
