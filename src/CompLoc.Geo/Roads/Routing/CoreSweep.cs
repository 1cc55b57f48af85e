using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace CompLoc.Geo.Roads.Routing;

/// <summary>
/// Bellman and Ford's method on a hierarchy's core, passing over it toward each compass point in turn until nothing changes.
/// One pass settles every path that keeps to that direction, and quickest paths seldom double back, so few passes are needed.
/// </summary>
internal static class CoreSweep
{
    /// <param name="hierarchy">Holds the core.</param>
    /// <param name="toSites">For each node of the core, the best known time to each site of a batch.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Settle(Hierarchy hierarchy, Span<Vector512<uint>> toSites)
    {
        var (firstRank, southToNorth) = (hierarchy.FirstCoreRank, hierarchy.CoreSouthToNorth);
        var isSettled = new bool[toSites.Length];
        for (var pass = 0; isSettled.AsSpan().Contains(false); pass++)
        {
            for (var step = 0; step < toSites.Length; step++)
            {
                var position = (pass & 2) == 0 ? step : toSites.Length - 1 - step;
                var node = (pass & 1) == 0 ? position : southToNorth[position];
                if (isSettled[node])
                {
                    continue;
                }

                isSettled[node] = true;
                var neighbours = hierarchy.NeighboursAbove(firstRank + node);
                var best = toSites[node];
                foreach (ref readonly var neighbour in neighbours)
                {
                    best = Vector512.Min(best, toSites[neighbour.Node - firstRank] + Vector512.Create(neighbour.To));
                }

                if (best != toSites[node])
                {
                    toSites[node] = best;
                    foreach (ref readonly var neighbour in neighbours)
                    {
                        isSettled[neighbour.Node - firstRank] = false;
                    }
                }
            }
        }
    }
}
