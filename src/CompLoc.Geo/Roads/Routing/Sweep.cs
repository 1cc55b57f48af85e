using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using CompLoc.Geo.Roads.Network;

namespace CompLoc.Geo.Roads.Routing;

/// <summary>
/// RPHAST (Delling, Goldberg and Werneck), one site to a vector lane. Only the nodes above the origins and the sites are kept, in rank
/// order, so a batch of sites is a pass up a flat list of edges, a few across the core, and one down, with no queue. Thread-safe.
/// </summary>
internal sealed class Sweep
{
    public const int Lanes = 16;

    private readonly Hierarchy _hierarchy;
    private readonly int[] _slotOfRank;
    private readonly int _slotCount;
    private readonly Edge[] _upward;
    private readonly Edge[] _downward;
    private readonly (int Slot, uint Time)[] _originPortals;

    public Sweep(Hierarchy hierarchy, Portal[][] origins, Portal[][] sites)
    {
        _hierarchy = hierarchy;
        bool[] aboveOrigins = Above(origins, isOutward: true), aboveSites = Above(sites, isOutward: false);
        _slotOfRank = new int[aboveOrigins.Length];

        // Slot 0 belongs to no node, and stays "never" for the portals that an origin lacks.
        _slotCount = 1;
        for (var rank = 0; rank < _slotOfRank.Length; rank++)
        {
            _slotOfRank[rank] = aboveOrigins[rank] || aboveSites[rank] || rank >= hierarchy.FirstCoreRank ? _slotCount++ : 0;
        }

        (_upward, _downward) = (ListUpward(aboveSites), ListDownward(aboveOrigins));
        _originPortals = new (int, uint)[2 * origins.Length];
        for (var origin = 0; origin < origins.Length; origin++)
        {
            for (var i = 0; i < origins[origin].Length; i++)
            {
                _originPortals[(2 * origin) + i] = (SlotOf(origins[origin][i]), origins[origin][i].Time);
            }
        }
    }

    /// <summary>Working space for one thread.</summary>
    public uint[] NewScratch() => GC.AllocateUninitializedArray<uint>(_slotCount * Lanes);

    /// <summary>Fills a column of milliseconds by origin for each of up to <see cref="Lanes"/> of the sites.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Run(ReadOnlySpan<Portal[]> sites, ReadOnlySpan<uint[]> columns, uint[] scratch)
    {
        Array.Fill(scratch, Milliseconds.Never);
        for (var lane = 0; lane < sites.Length; lane++)
        {
            foreach (var portal in sites[lane])
            {
                ref var time = ref scratch[(SlotOf(portal) * Lanes) + lane];
                time = Math.Min(time, portal.Time);
            }
        }

        // Where the processor has narrower vectors, the runtime splits these.
        var toSites = MemoryMarshal.Cast<uint, Vector512<uint>>(scratch.AsSpan());
        Relax(_upward, toSites);
        CoreSweep.Settle(_hierarchy, toSites[^_hierarchy.CoreSouthToNorth.Length..]);
        Relax(_downward, toSites);

        Span<uint> times = stackalloc uint[Lanes];
        for (var origin = 0; 2 * origin < _originPortals.Length; origin++)
        {
            var (first, second) = (_originPortals[2 * origin], _originPortals[(2 * origin) + 1]);
            var viaFirst = toSites[first.Slot] + Vector512.Create(first.Time);
            var viaSecond = toSites[second.Slot] + Vector512.Create(second.Time);
            Vector512.Min(Vector512.Min(viaFirst, viaSecond), Vector512.Create(Milliseconds.Never)).CopyTo(times);
            for (var lane = 0; lane < columns.Length; lane++)
            {
                columns[lane][origin] = times[lane];
            }
        }
    }

    /// <summary>The edges come in an order where each head's time to the sites is final before it is used.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Relax(Edge[] edges, Span<Vector512<uint>> toSites)
    {
        foreach (var edge in edges)
        {
            toSites[edge.Tail] = Vector512.Min(toSites[edge.Tail], toSites[edge.Head] + Vector512.Create(edge.Time));
        }
    }

    private int SlotOf(Portal portal) => _slotOfRank[_hierarchy.RankOf[portal.State]];

    /// <summary>Marks the ranks that can be reached by climbing from the portals, with the traffic or against it.</summary>
    private bool[] Above(Portal[][] ends, bool isOutward)
    {
        var isAbove = new bool[_hierarchy.RankOf.Length];
        foreach (var portals in ends)
        {
            foreach (var portal in portals)
            {
                isAbove[_hierarchy.RankOf[portal.State]] = true;
            }
        }

        for (var rank = 0; rank < _hierarchy.FirstCoreRank; rank++)
        {
            foreach (var neighbour in isAbove[rank] ? _hierarchy.NeighboursAbove(rank) : [])
            {
                isAbove[neighbour.Node] |= (isOutward ? neighbour.To : neighbour.From) < Milliseconds.Never;
            }
        }

        return isAbove;
    }

    private Edge[] ListUpward(bool[] aboveSites)
    {
        var edges = new List<Edge>();
        for (var rank = 0; rank < _hierarchy.FirstCoreRank; rank++)
        {
            foreach (var neighbour in aboveSites[rank] ? _hierarchy.NeighboursAbove(rank) : [])
            {
                if (neighbour.From < Milliseconds.Never)
                {
                    edges.Add(new Edge(_slotOfRank[neighbour.Node], _slotOfRank[rank], neighbour.From));
                }
            }
        }

        return [.. edges];
    }

    private Edge[] ListDownward(bool[] aboveOrigins)
    {
        var edges = new List<Edge>(4 * _slotCount);
        for (var rank = _hierarchy.FirstCoreRank - 1; rank >= 0; rank--)
        {
            foreach (var neighbour in aboveOrigins[rank] ? _hierarchy.NeighboursAbove(rank) : [])
            {
                if (neighbour.To < Milliseconds.Never)
                {
                    edges.Add(new Edge(_slotOfRank[rank], _slotOfRank[neighbour.Node], neighbour.To));
                }
            }
        }

        return [.. edges];
    }

    private readonly record struct Edge(int Tail, int Head, uint Time);
}
