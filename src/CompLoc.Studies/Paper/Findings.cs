using CompLoc.Core.Search;
using CompLoc.Studies.Definition;
using CompLoc.Studies.Exports;

namespace CompLoc.Studies.Paper;

/// <summary>What an experiment found, as the counterparts of the paper's tables and figures.</summary>
public sealed class Findings
{
    internal Findings(Experiment experiment, IReadOnlyList<Instance> instances) => (Experiment, Instances) = (experiment, instances);

    internal Experiment Experiment { get; }

    internal IReadOnlyList<Instance> Instances { get; }

    internal IEnumerable<IGrouping<PaperProblem, Instance>> ByProblem => Instances.GroupBy(instance => instance.Problem);

    internal IEnumerable<(OperatorSet Operators, Algorithm Algorithm)> Contenders =>
        Experiment.Operators.SelectMany(operators => Trial.Algorithms.Select(algorithm => (operators, algorithm)));

    /// <summary>Each file's name, and what writes it. Problem 1 is the paper's Table 4.</summary>
    public IEnumerable<(string Name, Action<Stream> Write)> Files() =>
    [
        .. ByProblem.Select(problem =>
            ($"table-{problem.Key.Number + 3:00}.csv", (Action<Stream>)(stream => WriteProblem(stream, problem)))),
        ("table-20.csv", WriteSummary),
        ("paired-tests.csv", WriteTests),
        ("figures.html", stream => FiguresPage.Write(stream, this)),
    ];

    internal SignedRankTest Test(OperatorSet operators, Measure measure) => SignedRankTest.Of(
    [
        .. Instances.Select(instance => (measure.Of(instance[operators, Algorithm.Nsga2]), measure.Of(instance[operators, Algorithm.Nrga])))
            .Where(pair => pair is (not null, not null))
            .Select(pair => (pair.Item1!.Value, pair.Item2!.Value)),
    ]);

    internal int Failures(OperatorSet operators, Algorithm algorithm) =>
        Instances.Count(instance => instance[operators, algorithm].BestCost is null);

    private static IEnumerable<object?> Means(IEnumerable<Instance> instances, OperatorSet operators, Algorithm algorithm) =>
        Measure.All.Select(measure => (object?)measure.Mean(instances, operators, algorithm));

    private void WriteProblem(Stream stream, IEnumerable<Instance> instances) => CsvFile.Write(
        stream,
        [
            "operators", "algorithm", "gamma", .. Measure.All.Select(measure => measure.Key), "sites", "siteCount", "plans", "evaluations",
            "trueBestCost", "trueBestIdle", "truePlans", "redraws",
        ],
        Contenders.SelectMany(contender => instances
            .Select(instance => (instance, trial: instance[contender.Operators, contender.Algorithm]))
            .Select(row => (object?[])
            [
                Keyword.Of(contender.Operators), Keyword.Of(contender.Algorithm), row.instance.Gamma,
                .. Measure.All.Select(measure => (object?)measure.Of(row.trial)), string.Join(" ", row.trial.Sites), row.trial.Sites.Count,
                row.trial.Outcome.Plans.Count, row.trial.Outcome.Evaluations, row.instance.Truth[0].Metrics.Cost,
                row.instance.Truth[^1].Metrics.Idle, row.instance.Truth.Count, row.instance.Redraws,
            ])
            .Append(
            [
                Keyword.Of(contender.Operators), Keyword.Of(contender.Algorithm), "average",
                .. Means(instances, contender.Operators, contender.Algorithm), .. new object?[8],
            ])));

    private void WriteSummary(Stream stream) => CsvFile.Write(
        stream,
        [
            "operators", "algorithm", "problem", "competitors", "maxSites", "budget", "minShare",
            .. Measure.All.Select(measure => measure.Key),
        ],
        Contenders.SelectMany(contender => ByProblem
            .Select(problem => (object?[])
            [
                Keyword.Of(contender.Operators), Keyword.Of(contender.Algorithm), problem.Key.Number, problem.Key.Competitors,
                problem.Key.MaxSites, problem.Key.Budget, problem.Key.MinShare, .. Means(problem, contender.Operators, contender.Algorithm),
            ])
            .Append(
            [
                Keyword.Of(contender.Operators), Keyword.Of(contender.Algorithm), "average", .. new object?[4],
                .. Means(Instances, contender.Operators, contender.Algorithm),
            ])));

    private void WriteTests(Stream stream) => CsvFile.Write(
        stream,
        ["operators", "measure", "pairs", "nsga2Lower", "nrgaLower", "pValue"],
        from operators in Experiment.Operators
        from measure in Measure.All
        let test = Test(operators, measure)
        select new object?[] { Keyword.Of(operators), measure.Key, test.Pairs, test.FirstLower, test.SecondLower, test.PValue });
}
