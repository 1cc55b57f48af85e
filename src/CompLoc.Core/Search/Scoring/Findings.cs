using System.Runtime.CompilerServices;
using CompLoc.Core.Fronts;
using CompLoc.Core.Pricing;

namespace CompLoc.Core.Search.Scoring;

/// <summary>What one piece of work has found that the front lacks.</summary>
internal sealed class Findings(Front front)
{
    private readonly Criteria criteria = front.Criteria;
    private Archive<Individual>? entrants;

    public long Evaluations { get; set; }

    /// <summary>The keys of plans that need never be priced in full again.</summary>
    public List<ulong> Seen { get; } = [];

    public NearMisses? Misses { get; private set; }

    public bool KnowsFeasiblePlan => front.Count > 0 || entrants is not null;

    public List<Individual> Entrants() => entrants?.Sorted() ?? [];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Covers(in Point point) => front.Covers(point) || (entrants?.Covers(point) ?? false);

    /// <summary>Keeps a copy of the plan if it belongs on the front, or if it is a near miss while nothing is feasible.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Offer(Draft plan, in Tally tally)
    {
        if (criteria.Violation(tally, plan.Count) == 0)
        {
            if (Covers(criteria.PointOf(tally.Totals)) || (criteria.RelativeError > 0 && front.HasSeen(plan.Key())))
            {
                return;
            }

            if (!criteria.IsInDoubt(tally) || front.Prices.Of(plan).Feasible)
            {
                Admit(Individual.Of(plan, tally, criteria));
                return;
            }
        }

        if (!KnowsFeasiblePlan)
        {
            (Misses ??= new NearMisses(criteria)).Offer(plan, tally);
        }
    }

    private void Admit(Individual entrant)
    {
        (entrants ??= new Archive<Individual>(Front.ToleranceFor(criteria))).Add(entrant.Point, entrant);
        if (criteria.RelativeError > 0)
        {
            // Priced again with other rounding, the plan could seem to beat itself.
            Seen.Add(entrant.Key);
        }
    }
}
