using System.Collections.Concurrent;
using CompLoc.Core.Fronts;
using CompLoc.Core.Plans;
using CompLoc.Core.Pricing;
using CompLoc.Core.Search.Scoring;

namespace CompLoc.Core.Search.Running;

/// <summary>The evaluator's figures for the plans of a run. Plans with the same arrivals share one pass over the demand.</summary>
internal sealed class ExactPrices(PlanEvaluator evaluator, Crew crew)
{
    /// <summary>Above the rounding of sums in doubles, and far below any difference that matters.</summary>
    public const double Tolerance = 1e-12;

    private const int MostLoadsKept = 20_000;

    private readonly ConcurrentDictionary<ulong, Draft> loads = new();

    private Problem Problem => evaluator.Weights.Market.Problem;

    /// <summary>Thread-safe.</summary>
    public PricedPlan Of(Draft plan)
    {
        var openings = plan.ToOpenings();
        bool waitAware = Problem.Choice.WaitAware;
        ulong key = plan.Key(withServers: waitAware);
        if (!loads.TryGetValue(key, out var loaded) || !Matches(loaded, openings, waitAware))
        {
            loads[key] = loaded = evaluator.Load(openings);
        }

        return evaluator.Describe(openings, loaded);
    }

    /// <summary>Prices the plans, and keeps those that are feasible and non-dominated by their exact figures, best first.</summary>
    public List<PricedPlan> FrontOf(List<Individual> members)
    {
        if (loads.Count > MostLoadsKept)
        {
            loads.Clear();
        }

        var priced = new PricedPlan[members.Count];
        crew.For(priced.Length, (_, k) => priced[k] = Of(members[k].Plan));
        var front = new Archive<PricedPlan>(Tolerance);
        foreach (var plan in priced)
        {
            if (plan.Feasible)
            {
                front.Add(Point.From(plan.Metrics.ToPoint(Problem.Objectives)), plan);
            }
        }

        return front.Sorted();
    }

    private static bool Matches(Draft loaded, Opening[] openings, bool withServers)
    {
        foreach (var (candidate, servers) in openings)
        {
            int place = loaded.IndexOf(candidate);
            if (place < 0 || (withServers && loaded.New[place].Servers != servers))
            {
                return false;
            }
        }

        return loaded.Count == openings.Length;
    }
}
