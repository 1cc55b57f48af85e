using CompLoc.Core.Pricing;
using CompLoc.Core.Search.Running;
using CompLoc.Core.Search.Scoring;

namespace CompLoc.Core.Search.Exact;

/// <summary>Accounts for every set of sites, the small ones first, and so proves its front.</summary>
internal sealed class ExactSearch(Run run, WeightTable<double> weights)
{
    private const int TasksPerWave = 32;
    private const double SecondsPerTask = 0.003;

    public SearchOutcome Solve()
    {
        var criteria = new Criteria(weights.Market, relativeError: 0);
        var front = new Front(criteria, run.Prices);
        var pricer = new FlowPricer<double>(weights);
        SavedFront.Restore(run, front, pricer);
        var free = FreeSite.Rank(criteria, pricer, run.Clock);
        var enumerators = new SetEnumerator?[run.Crew.Size];
        var workload = ExactWorkload.Of(run.Problem, steep: false);
        int mostFree = criteria.MostSites - weights.Market.Required.Length;
        double allSets = SetRange.Count(free.Length, mostFree), setsDone = 0;
        long setsPerTask = (long)Math.Max(1, SecondsPerTask * allSets / workload.Seconds);
        foreach (var wave in SetRange.Cover(free.Length, mostFree, weights.Market.Required.Length > 0, setsPerTask).Chunk(TasksPerWave))
        {
            var findings = Array.ConvertAll(wave, _ => new Findings(front));
            bool cutShort = false;
            run.Crew.For(wave.Length, (worker, task) =>
            {
                var enumerator = enumerators[worker] ??= new SetEnumerator(criteria, free, new FlowPricer<double>(weights), run.Clock);
                if (!enumerator.TryExhaust(wave[task], findings[task], mustFindOne: setsDone == 0 && task == 0))
                {
                    cutShort = true;
                }
            });
            front.Absorb(findings);
            if (cutShort)
            {
                return run.Conclude(front, run.Clock.Interruption!.Value);
            }

            setsDone += wave.Sum(range => range.Length);
            run.Note(front, generation: 0, Math.Min(1, setsDone / allSets));
        }

        return run.Conclude(front, StopReason.Exhausted);
    }
}
