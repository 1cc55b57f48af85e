using CompLoc.Core.Search.Genetic;

namespace CompLoc.Core.Search.Tuned;

/// <summary>How long walks are. It follows from the problem's size and never from the clock, so that a run can be repeated.</summary>
/// <param name="StepsInFull">For a walk that does without the sketch.</param>
/// <param name="DrawsPerSite">How many candidates a greedy seed compares for each site that it opens.</param>
internal sealed record Effort(int Steps, int StepsInFull, int DrawsPerSite)
{
    public static Effort For(SearchSpace space)
    {
        var criteria = space.Criteria;
        int sites = Math.Min(criteria.MostSites, 40);
        int steps = criteria.WaitAware ? 20 + (4 * sites) : 20 + (16 * sites);
        double sketchGain = criteria.Market.Length / (double)space.Outline.Length;
        return new Effort(steps, Math.Clamp((int)(4 * steps / sketchGain), 2, steps), criteria.WaitAware ? 3 : 8);
    }
}
