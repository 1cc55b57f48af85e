using CompLoc.Core.Plans;
using CompLoc.Core.Pricing;
using CompLoc.Core.Search.Running;

namespace CompLoc.Core.Search.Scoring;

/// <summary>Takes up the plans that a run was told to carry on from.</summary>
internal static class SavedFront
{
    /// <summary>Prices them afresh and offers them to the front. A plan that this problem could not have is passed over.</summary>
    public static List<Individual> Restore(Run run, Front front, IFlowPricer pricer)
    {
        var (criteria, findings, restored) = (front.Criteria, new Findings(front), new List<Individual>());
        var loads = new Dictionary<ulong, Draft>();
        foreach (var openings in run.Settings.StartFrom)
        {
            if (Read(openings, criteria) is not { } plan)
            {
                continue;
            }

            ulong key = plan.Key(withServers: criteria.WaitAware);
            if (!loads.TryGetValue(key, out var loaded))
            {
                pricer.Price(loads[key] = loaded = plan);
            }

            for (int place = 0; place < plan.Count; place++)
            {
                loaded.New[place].Servers = plan.New[place].Servers;
            }

            var tally = criteria.TallyOf(loaded);
            findings.Evaluations++;
            findings.Offer(loaded, tally);
            restored.Add(Individual.Of(loaded, tally, criteria));
        }

        front.Absorb([findings]);
        return restored;
    }

    private static Draft? Read(IReadOnlyList<Opening> openings, Criteria criteria)
    {
        var candidates = criteria.Market.Problem.Candidates;
        var plan = criteria.Market.Today.Clone();
        foreach (var (candidate, servers) in openings)
        {
            if (candidate < 0 || candidate >= candidates.Count || plan.IndexOf(candidate) >= 0)
            {
                return null;
            }

            plan.Add(candidate, Math.Clamp(servers, 1, candidates[candidate].MostServers));
        }

        plan.Sort();
        bool whole = plan.Count > 0 && plan.Count <= criteria.MostSites && criteria.Market.Required.All(site => plan.IndexOf(site) >= 0);
        return whole ? plan : null;
    }
}
