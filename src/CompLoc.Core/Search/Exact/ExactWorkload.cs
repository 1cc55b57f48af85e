using CompLoc.Core.Choice;
using CompLoc.Core.Plans;
using CompLoc.Core.Pricing;

namespace CompLoc.Core.Search.Exact;

/// <summary>What enumerating a problem would take if no bound helped. It comes from counts alone, so every machine chooses alike.</summary>
/// <param name="Count">Sets of sites; under wait-aware choice, sets with their staffings.</param>
/// <param name="Seconds">On one ordinary core.</param>
internal readonly record struct ExactWorkload(double Count, double Seconds)
{
    private const double AutoSeconds = 5;
    private const double MostSeconds = 1200;
    private const double SteepSlowdown = 8;
    private const double MostWeightsCached = 3e7;
    private const int ColumnsProbed = 8;

    /// <summary>Settles <see cref="Algorithm.Auto"/>, and refuses an exact search that would not end in reasonable time.</summary>
    public static Algorithm Choose(Problem problem, SearchSettings settings, PlanEvaluator evaluator)
    {
        if (settings.Algorithm is Algorithm.Nsga2 or Algorithm.Nrga)
        {
            return settings.Algorithm;
        }

        double allowed = settings.Algorithm == Algorithm.Exact
            ? MostSeconds
            : Math.Min(AutoSeconds, settings.TimeLimitSeconds ?? AutoSeconds);
        var workload = Of(problem, steep: false);
        if (workload.Seconds <= allowed && (!IsSteep(problem, evaluator.Weights) || Of(problem, steep: true).Seconds <= allowed))
        {
            return Algorithm.Exact;
        }

        string count = workload.Count < 1e15 ? $"{workload.Count:N0}" : workload.Count < 1e300 ? $"{workload.Count:0.0e0}" : "over 1e300";
        return settings.Algorithm == Algorithm.Auto ? Algorithm.Nsga2 : throw new StudyTooLargeException(
            $"The exact algorithm would have to go through {count} {(problem.Choice.WaitAware ? "plans" : "sets of sites")}, which is " +
            "too many for this study. Use the algorithm auto or nsga2, lower limits.maxSites, or offer fewer candidates.");
    }

    public static ExactWorkload Of(Problem problem, bool steep)
    {
        bool waitAware = problem.Choice.WaitAware;
        int required = problem.Candidates.Count(site => site.Required);
        int mostFree = Math.Clamp(problem.Limits.MaxSites - required, 0, problem.Candidates.Count - required);

        // By the number of free sites taken: the coefficients of the product of (1 + staffings x) over the candidates.
        var ways = new double[Math.Min(mostFree, 1000) + 1];
        ways[0] = 1;
        double requiredWays = 1;
        foreach (var site in problem.Candidates)
        {
            int staffings = waitAware ? site.MostServers : 1;
            requiredWays *= site.Required ? staffings : 1;
            for (int taken = ways.Length - 1; taken > 0 && !site.Required; taken--)
            {
                ways[taken] += ways[taken - 1] * staffings;
            }
        }

        double count = requiredWays * (ways.Sum() - (required == 0 ? 1 : 0));

        // Each column of weights is computed once if all fit the cache, and else once for each set.
        bool allFit = (double)problem.Candidates.Count * problem.Demand.Length <= MostWeightsCached;
        double columns = allFit ? problem.Candidates.Count : 2 * count;
        double nanoseconds = (count * NanosecondsEach(problem, required + mostFree, steep)) + (10 * columns * problem.Demand.Length);
        return new ExactWorkload(count, 1e-9 * nanoseconds);
    }

    private static double NanosecondsEach(Problem problem, int sites, bool steep)
    {
        double queue = 20 + (2 * problem.Candidates.Average(site => (double)site.Capacity));
        double column = 10 + (0.8 * problem.Demand.Length * (steep ? SteepSlowdown : 1));
        if (problem.Choice.WaitAware)
        {
            return (sites + problem.OwnSites.Count + problem.Competitors.Count) * ((30 * column) + (25 * queue));
        }

        // Trade-offs between sums multiply the staffings that stay in play; idle time, being a greatest value, hardly does.
        double staffings = sites * problem.Candidates.Average(site => (double)site.MostServers);
        int sums = problem.Objectives.Sum(SumsIn);
        double states = sums < 2 ? 3 : sums == 2 && problem.Objectives.Count == 2 ? staffings : staffings * (1 + (staffings * sites / 20));
        return ((sites + problem.OwnSites.Count) * column) + (staffings * (queue + (15 * states)));
    }

    private static int SumsIn(Objective objective) => objective switch
    {
        Objective.Share or Objective.Idle => 0,
        Objective.Wait => 2,
        _ => 1,
    };

    private static bool IsSteep(Problem problem, WeightTable<double> weights) =>
        problem.Choice is { WaitAware: true, Model: ChoiceModel.Huff }
        || Enumerable.Range(0, ColumnsProbed)
            .Any(k => weights[k * problem.Candidates.Count / ColumnsProbed] == WeightColumn<double>.OutOfRange);
}
