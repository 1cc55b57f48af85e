using CompLoc.Core.Search.Genetic;

namespace CompLoc.Core.Search.Tuned;

/// <summary>
/// How long walks are. It follows from the problem and the front's progress, never from the clock, so a run can be repeated.
/// </summary>
internal sealed class Effort(SearchSpace space)
{
    private const int GenerationsToFullLength = 20;

    private readonly int sites = Math.Min(space.Criteria.MostSites, 40);
    private readonly bool waitAware = space.Criteria.WaitAware;
    private int generation;
    private int stalledGenerations;
    private long advancesSeen;

    /// <summary>How many candidates a greedy seed compares for each site that it opens.</summary>
    public int DrawsPerSite => waitAware ? 3 : 8;

    /// <summary>Short walks come first, so that a usable front comes at once and good sites spread before time is spent on them.</summary>
    public int Steps => (20 + ((waitAware ? 4 : 16) * sites)) * Math.Min(generation + 2, GenerationsToFullLength) / GenerationsToFullLength;

    /// <summary>For a walk that does without the sketch.</summary>
    public int StepsInFull => (int)Math.Clamp(4L * Steps * space.Outline.Length / space.Criteria.Market.Length, 2, Steps);

    public int ExplorerSteps => 5 * Steps;

    /// <summary>How many of a generation start far away and anneal slowly: none while the front is still advancing.</summary>
    public int Explorers(int population) => Math.Min(population / 2, stalledGenerations / 2);

    public void NoteGeneration(long advances)
    {
        generation++;
        (stalledGenerations, advancesSeen) = (advances == advancesSeen ? stalledGenerations + 1 : 0, advances);
    }
}
