using CompLoc.Core.Fronts;
using CompLoc.Core.Pricing;

namespace CompLoc.Core.Search.Scoring;

/// <summary>A priced plan as the search keeps it, in a population or on the front. Its draft is its own and never changes.</summary>
internal sealed record Individual(Draft Plan, Point Point, double Violation)
{
    /// <summary>The paper's chromosome has a server gene for every candidate, open or not.</summary>
    public int[]? ServerGenes { get; init; }

    public static Individual Of(Draft plan, in Tally tally, Criteria criteria)
    {
        var copy = plan.Clone();
        copy.Sort();
        return new Individual(copy, criteria.PointOf(tally.Totals), criteria.Violation(tally, plan.Count));
    }
}
