namespace CompLoc.Geo.Roads.Routing;

/// <summary>The times to and from another node, in milliseconds; either may be "never".</summary>
internal record struct Neighbour(int Node, uint To, uint From);

/// <summary>A contraction hierarchy: some quickest path between any two states first climbs in rank, and then descends.</summary>
/// <param name="RankOf">Each state's rank.</param>
/// <param name="FirstAbove">By rank, where a node's neighbours start.</param>
/// <param name="Above">Each node's neighbours of higher rank, named by rank.</param>
internal sealed record Hierarchy(int[] RankOf, int[] FirstAbove, Neighbour[] Above)
{
    public ReadOnlySpan<Neighbour> NeighboursAbove(int rank) => Above.AsSpan(FirstAbove[rank], FirstAbove[rank + 1] - FirstAbove[rank]);
}
