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

    /// <summary>The keys of plans that were admitted. Priced again with other rounding, such a plan could seem to beat itself.</summary>
    public List<ulong> Admitted { get; } = [];

    /// <summary>The keys of plans that looked good on the sketch, and were then priced in full.</summary>
    public List<ulong> Tried { get; } = [];

    public NearMisses? Misses { get; private set; }

    public bool KnowsFeasiblePlan => front.Count > 0 || entrants is not null;

    public List<Individual> Entrants() => entrants?.Sorted() ?? [];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Covers(in Point point) => front.Covers(point) || (entrants?.Covers(point) ?? false);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool WouldAdmit(in Tally tally, int sites) => criteria.Violation(tally, sites) == 0 && !Covers(criteria.PointOf(tally.Totals));

    /// <summary>Notes that the plan with this key is about to be priced in full, unless it has been before.</summary>
    public bool IsFirstTrial(ulong key)
    {
        if (front.HasAdmitted(key) || front.HasTried(key) || Tried.Contains(key))
        {
            return false;
        }

        Tried.Add(key);
        return true;
    }

    /// <summary>Keeps a copy of the plan if it belongs on the front, or if it is a near miss while nothing is feasible.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Offer(Draft plan, in Tally tally)
    {
        if (WouldAdmit(tally, plan.Count) && !front.HasAdmitted(plan.Key())
            && (!criteria.IsInDoubt(tally) || front.Prices.Of(plan).Feasible))
        {
            Admit(Individual.Of(plan, tally, criteria));
        }
        else if (!KnowsFeasiblePlan)
        {
            (Misses ??= new NearMisses(criteria)).Offer(plan, tally);
        }
    }

    private void Admit(Individual entrant)
    {
        (entrants ??= new Archive<Individual>(Front.ToleranceFor(criteria))).Add(entrant.Point, entrant);

        // The exact search's proof must not rest on a hash, and its doubles need no such guard.
        if (criteria.RelativeError > 0)
        {
            Admitted.Add(entrant.Plan.Key());
        }
    }
}
