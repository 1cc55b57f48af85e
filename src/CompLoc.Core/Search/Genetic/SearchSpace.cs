using System.Numerics;
using CompLoc.Core.Plans;
using CompLoc.Core.Pricing;
using CompLoc.Core.Search.Scoring;
using CompLoc.Core.Search.Tuned;

namespace CompLoc.Core.Search.Genetic;

/// <summary>The ways in which a genetic search prices plans, chosen by the size of the problem.</summary>
/// <param name="NewPricer">Makes a pricer over all the demand points.</param>
/// <param name="Outline">The sketch's market, or without a sketch the whole one.</param>
/// <param name="NewSketchPricer">Makes a quick, approximate pricer over clusters of demand; null where that would gain too little.</param>
internal sealed record SearchSpace(Criteria Criteria, Func<IFlowPricer> NewPricer, Market Outline, Func<IFlowPricer>? NewSketchPricer)
{
    /// <summary>Up to here the exact weights are quick enough to search with.</summary>
    public const int MostPointsInDoubles = 1000;

    private const double SingleError = 2e-6;
    private const double SingleEquilibriumError = 2e-4;
    private const double SketchEquilibriumError = 5e-3;

    public static SearchSpace For(WeightTable<double> exact, long cacheBytes, bool wantsSketch)
    {
        var (market, problem) = (exact.Market, exact.Market.Problem);
        bool waitAware = problem.Choice.WaitAware;
        int clusters = DemandSketch.ClustersFor(problem);
        if (problem.Demand.Length <= (waitAware ? 2 * clusters : MostPointsInDoubles))
        {
            return new SearchSpace(new Criteria(market, relativeError: 0), PricersOf(exact, Equilibrium.ExactTolerance), market, null);
        }

        var sketch = new DemandSketch(market, clusters);
        bool needsMinutes = problem.Objectives.Contains(Objective.Cost);
        var whole = new WeightTable<float>(new Market(sketch.Reordered, cacheBytes / 2, market), cacheBytes, needsMinutes);
        var criteria = new Criteria(market, waitAware ? SingleEquilibriumError : SingleError);

        // A wait that is off by so many minutes puts arrivals off by about gamma times as much.
        double minutesPerError = 1 / Math.Max(1, problem.Choice.Gamma);
        var wholePricers = PricersOf(whole, SingleEquilibriumError * minutesPerError);
        if (!wantsSketch)
        {
            return new SearchSpace(criteria, wholePricers, market, null);
        }

        var coarse = new WeightTable<float>(new Market(sketch.Clustered, cacheBytes / 8, market), cacheBytes / 2, needsMinutes);
        return new SearchSpace(criteria, wholePricers, coarse.Market, PricersOf(coarse, SketchEquilibriumError * minutesPerError));
    }

    private static Func<IFlowPricer> PricersOf<T>(WeightTable<T> table, double toleranceMinutes)
        where T : unmanaged, IFloatingPointIeee754<T> => () => new FlowPricer<T>(table, toleranceMinutes);
}
