using CompLoc.Core.Plans;
using CompLoc.Core.Search;

namespace CompLoc.Core.Tests.Support;

internal static class Solving
{
    public static SearchSettings Exact { get; } = new() { Algorithm = Algorithm.Exact };

    public static SearchSettings Genetic(
        int generations, Algorithm algorithm = Algorithm.Nsga2, OperatorSet operators = OperatorSet.Tuned) =>
        new() { Algorithm = algorithm, Operators = operators, Generations = generations };

    public static SearchOutcome Solve(this Problem problem, SearchSettings settings, Action<SearchProgress>? report = null) =>
        Solver.Solve(problem, settings, report, TestContext.Current.CancellationToken);

    public static List<double[]> Points(this SearchOutcome outcome, Problem problem) =>
        [.. outcome.Plans.Select(plan => plan.Metrics.ToPoint(problem.Objectives))];

    public static string[] Spelled(this SearchOutcome outcome) => [.. outcome.Plans.Select(plan => string.Join(' ', plan.Openings))];
}
