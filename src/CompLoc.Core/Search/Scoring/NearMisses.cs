using System.Runtime.CompilerServices;
using CompLoc.Core.Plans;
using CompLoc.Core.Pricing;
using CompLoc.Core.Search.Running;

namespace CompLoc.Core.Search.Scoring;

/// <summary>While nothing is feasible: the plan that misses by least in all, and for each limit the best that breaks no other.</summary>
internal sealed class NearMisses(Criteria criteria)
{
    private const int Overall = Criteria.LimitCount;
    private const double NoticeableGain = 1e-4;

    private readonly Individual?[] best = new Individual?[Criteria.LimitCount + 1];

    public Individual? Closest => best[Overall];

    public Individual? BreakingOnly(Limit limit) => best[(int)limit];

    /// <summary>Whether a plan that is this far short of the share could be kept, however it is staffed.</summary>
    public bool HasUseFor(double shareExcess) =>
        shareExcess == 0 || Beats(shareExcess, Overall) || Beats(shareExcess, (int)Limit.MinShare);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Offer(Draft plan, in Tally tally)
    {
        double violation = criteria.Violation(tally, plan.Count);
        for (int slot = 0; slot < best.Length; slot++)
        {
            bool qualifies = slot == Overall || (violation > 0 && criteria.Excess((Limit)slot, tally, plan.Count) == violation);
            if (qualifies && Beats(violation, slot))
            {
                best[slot] = Individual.Of(plan, tally, criteria);
            }
        }
    }

    /// <summary>Returns whether anything got noticeably closer.</summary>
    public bool Absorb(NearMisses other)
    {
        bool closer = false;
        for (int slot = 0; slot < best.Length; slot++)
        {
            if (other.best[slot] is { } miss && Beats(miss.Violation, slot))
            {
                closer |= Beats(miss.Violation + NoticeableGain, slot);
                best[slot] = miss;
            }
        }

        return closer;
    }

    /// <summary>The closest plan and the limits in the way, the nearest missed first, all by exact figures.</summary>
    /// <param name="rejected">Plans that the search took for feasible and the evaluator did not.</param>
    public (PricedPlan? Closest, IReadOnlyList<Obstacle> Obstacles) Explain(ExactPrices prices, List<Individual> rejected)
    {
        var misses = rejected.Take(1).Concat(best.Reverse()).OfType<Individual>().OrderBy(miss => miss.Violation);
        var plans = misses.Select(miss => prices.Of(miss.Plan)).ToList();
        if (plans.Count == 0)
        {
            return (null, []);
        }

        var alone = plans.Where(plan => plan.Violations.Count == 1).Select(plan => plan.Violations[0]).ToList();
        var blamed = alone.Count > 0 ? alone.DistinctBy(broken => broken.Limit) : plans[0].Violations;
        return (plans[0], [.. blamed.Select(broken => new Obstacle(broken.Limit, broken.Allowed, broken.Actual, alone.Count > 0))]);
    }

    private bool Beats(double violation, int slot) => best[slot] is not { } held || violation < held.Violation;
}
