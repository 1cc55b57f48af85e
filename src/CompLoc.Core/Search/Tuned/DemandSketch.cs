using System.Buffers;
using System.Runtime.CompilerServices;
using CompLoc.Core.Plans;
using CompLoc.Core.Pricing;

namespace CompLoc.Core.Search.Tuned;

/// <summary>Two other views of a problem's demand, both made from its clusters.</summary>
internal sealed class DemandSketch
{
    public const int MostClusters = 1024;

    private readonly Market market;
    private readonly DemandClusters clusters;
    private readonly float[]?[] meanMinutes;

    public DemandSketch(Market market, int clusterCount)
    {
        this.market = market;
        clusters = new DemandClusters(market, clusterCount);
        meanMinutes = new float[market.Sites.Length][];
        double[] demand = Array.ConvertAll(clusters.Order, point => market.Demand[point]);
        var clusterDemand = new double[clusters.Ends.Length];
        for (int k = 0, cluster = 0; k < demand.Length; k++)
        {
            cluster += k == clusters.Ends[cluster] ? 1 : 0;
            clusterDemand[cluster] += demand[k];
        }

        Reordered = market.Problem with { Demand = demand, Minutes = ReadReordered };
        Clustered = market.Problem with { Demand = clusterDemand, Minutes = ReadClustered };
    }

    /// <summary>The same problem with neighbours side by side, so that a site's vanishing weights fall in long stretches.</summary>
    public Problem Reordered { get; }

    /// <summary>One demand point for each cluster, at its customers' mean travel time.</summary>
    public Problem Clustered { get; }

    /// <summary>More sites have smaller catchments, which need finer clusters. An equilibrium takes many passes, and gets fewer.</summary>
    public static int ClustersFor(Problem problem) =>
        problem.Choice.WaitAware ? 192 : (int)Math.Clamp(32L * problem.Limits.MaxSites, 256, MostClusters);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ReadReordered(int site, Span<double> minutes)
    {
        double[] column = market.ReadMinutes(site, ArrayPool<double>.Shared.Rent(market.Length));
        int[] order = clusters.Order;
        for (int k = 0; k < order.Length; k++)
        {
            minutes[k] = column[order[k]];
        }

        ArrayPool<double>.Shared.Return(column);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ReadClustered(int site, Span<double> minutes)
    {
        // Threads may race to fill this in, but they agree on the value.
        float[] means = meanMinutes[site] ??= Average(site);
        for (int cluster = 0; cluster < means.Length; cluster++)
        {
            minutes[cluster] = means[cluster];
        }
    }

    /// <summary>A cluster has no way to a site if most of its customers have none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private float[] Average(int site)
    {
        double[] column = market.ReadMinutes(site, ArrayPool<double>.Shared.Rent(market.Length));
        var (order, ends, demand) = (clusters.Order, clusters.Ends, Reordered.Demand);
        var means = new float[ends.Length];
        for (int cluster = 0, k = 0; cluster < means.Length; cluster++)
        {
            double reached = 0, sum = 0;
            for (int end = ends[cluster]; k < end; k++)
            {
                double time = column[order[k]];
                if (time < double.PositiveInfinity)
                {
                    reached += demand[k];
                    sum += demand[k] * time;
                }
            }

            means[cluster] = reached > Clustered.Demand[cluster] / 2 ? (float)(sum / reached) : float.PositiveInfinity;
        }

        ArrayPool<double>.Shared.Return(column);
        return means;
    }
}
