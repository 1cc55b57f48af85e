using System.Runtime.CompilerServices;
using CompLoc.Core.Fronts;
using CompLoc.Core.Search.Scoring;

namespace CompLoc.Core.Search.Tuned;

/// <summary>
/// The one number that a walk brings down: the worst weighted step from an anchor, which keeps the walk near that part of the front,
/// blended with the sum of the steps, which rewards any gain.
/// </summary>
/// <param name="Penalty">The price of a relative violation. It is modest, so that a walk can cross infeasible ground.</param>
/// <param name="Relaxed">While nothing is feasible, a limit that gives way to the others, to find out how near it can be come.</param>
internal sealed record Goal(Criteria Criteria, Point Anchor, Point Weights, double Blend, double Penalty, Limit? Relaxed = null)
{
    private const double Prohibitive = 1e6;
    private const double RelaxedWeight = 0.003;

    private readonly double shareWeight = Relaxed == Limit.MinShare ? RelaxedWeight : 1;
    private readonly double budgetWeight = Relaxed == Limit.Budget ? RelaxedWeight : 1;
    private readonly double waitWeight = Relaxed == Limit.MaxWaitMinutes ? RelaxedWeight : 1;
    private readonly double blockingWeight = Relaxed == Limit.MaxBlocking ? RelaxedWeight : 1;
    private readonly double overloadWeight = Relaxed is Limit.MaxWaitMinutes or Limit.MaxBlocking ? 0.1 * RelaxedWeight : 0.1;
    private readonly bool twoAxes = Criteria.Axes == 2;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Lenient(in Tally tally) => Merit(tally) + (Penalty * Breach(tally));

    /// <summary>Puts every feasible plan first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Strict(in Tally tally) => Merit(tally) + (Prohibitive * Breach(tally));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Merit(in Tally tally)
    {
        var step = (Criteria.PointOf(tally.Totals) - Anchor) * Weights;
        double worst = double.MaxNative(double.MaxNative(step.X, step.Y), twoAxes ? step.X : step.Z);
        return ((1 - Blend) * worst) + (Blend * (step.X + step.Y + step.Z));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Breach(in Tally tally) =>
        (shareWeight * Criteria.Excess(Limit.MinShare, tally, 0)) + (budgetWeight * Criteria.Excess(Limit.Budget, tally, 0))
        + (waitWeight * Criteria.Excess(Limit.MaxWaitMinutes, tally, 0)) + (blockingWeight * Criteria.Excess(Limit.MaxBlocking, tally, 0))
        + (overloadWeight * tally.Overload);
}
