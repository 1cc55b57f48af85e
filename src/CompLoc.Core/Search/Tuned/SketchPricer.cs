using System.Runtime.CompilerServices;
using CompLoc.Core.Pricing;

namespace CompLoc.Core.Search.Tuned;

/// <summary>Prices on the sketch, and corrects each site by how far the sketch was off for it in the last plan priced in full.</summary>
internal sealed class SketchPricer(IFlowPricer sketch, int siteCount) : IFlowPricer
{
    /// <summary>A site that the sketch gets more wrong than this hardly draws anyone, and its ratio means nothing.</summary>
    private const double MostCorrection = 1;

    private readonly double[] arrivalsError = new double[siteCount];
    private readonly double[] minutesError = new double[siteCount];
    private readonly List<int> corrected = [];
    private Draft? copy;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Price(Draft plan)
    {
        sketch.Price(plan);
        foreach (ref var load in plan.All)
        {
            load.Arrivals *= 1 + arrivalsError[load.Site];
            load.CustomerMinutes *= 1 + minutesError[load.Site];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void LearnFrom(Draft pricedInFull)
    {
        (copy ??= pricedInFull.Clone()).CopyFrom(pricedInFull);
        sketch.Price(copy);
        for (int k = 0; k < copy.All.Length; k++)
        {
            var (truth, guess) = (pricedInFull.All[k], copy.All[k]);
            arrivalsError[truth.Site] = Error(truth.Arrivals, guess.Arrivals);
            minutesError[truth.Site] = Error(truth.CustomerMinutes, guess.CustomerMinutes);
            corrected.Add(truth.Site);
        }
    }

    /// <summary>What one offspring learned must not reach the next, or the front would depend on which thread bred which.</summary>
    public void Forget()
    {
        foreach (int site in corrected)
        {
            arrivalsError[site] = minutesError[site] = 0;
        }

        corrected.Clear();
    }

    private static double Error(double truth, double guess) => guess > 0 ? Math.Min((truth / guess) - 1, MostCorrection) : 0;
}
