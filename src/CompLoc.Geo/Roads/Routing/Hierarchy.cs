namespace CompLoc.Geo.Roads.Routing;

/// <summary>The times to and from another node, in milliseconds; either may be "never".</summary>
internal record struct Neighbour(int Node, uint To, uint From);

/// <summary>
/// A contraction hierarchy under a core: between any two states, some quickest path climbs in rank, moves within the core, and descends.
/// </summary>
/// <param name="RankOf">Each state's rank.</param>
/// <param name="FirstAbove">By rank, where a node's neighbours start.</param>
/// <param name="Above">Each node's neighbours of higher rank, or within the core all of them, named by rank.</param>
/// <param name="CoreSouthToNorth">The core holds the highest ranks, from west to east. These are its positions by latitude.</param>
internal sealed record Hierarchy(int[] RankOf, int[] FirstAbove, Neighbour[] Above, int[] CoreSouthToNorth)
{
    public int FirstCoreRank => RankOf.Length - CoreSouthToNorth.Length;

    public ReadOnlySpan<Neighbour> NeighboursAbove(int rank) => Above.AsSpan(FirstAbove[rank], FirstAbove[rank + 1] - FirstAbove[rank]);
}
