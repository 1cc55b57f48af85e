using System.Security.Cryptography;
using System.Text;
using CompLoc.Core.Search;
using CompLoc.Geo;

namespace CompLoc.Studies.Paper;

/// <summary>The paper's experiment, or a part of it. An instance depends on the seed, its problem and its gamma alone.</summary>
public sealed record Experiment
{
    private const int MostRedraws = 1000;

    public int Seed { get; init; } = 1;

    public IReadOnlyList<int> Problems { get; init; } = [.. Enumerable.Range(1, PaperProblem.Count)];

    public IReadOnlyList<double> Gammas { get; init; } = [.. Enumerable.Range(1, 10).Select(tenths => tenths / 10.0)];

    public IReadOnlyList<OperatorSet> Operators { get; init; } = [OperatorSet.Paper, OperatorSet.Tuned];

    public int? Threads { get; init; }

    /// <param name="progress">Told how many instances are done, and how many there are.</param>
    public Findings Run(Action<int, int>? progress = null)
    {
        if (Problems.Any(number => number is < 1 or > PaperProblem.Count) || Gammas.Any(gamma => gamma is not (> 0 and <= 100)))
        {
            throw new InputException(
                "paper", "A problem or a gamma is out of range.", "Give problems from 1 to 16, and gammas above 0 up to 100.");
        }

        var cells = Problems.Distinct().Order().SelectMany(number => Gammas.Distinct().Order().Select(gamma => (number, gamma))).ToArray();
        var instances = new Instance[cells.Length];
        var (taken, done) = (0, 0);
        var workers = Threads ?? Environment.ProcessorCount;
        Parallel.For(0, cells.Length, new() { MaxDegreeOfParallelism = workers }, _ =>
        {
            // Later problems take far longer, so instances are handed out one at a time.
            var cell = Interlocked.Increment(ref taken) - 1;
            instances[cell] = Try(PaperProblem.Numbered(cells[cell].number), cells[cell].gamma);
            lock (instances)
            {
                progress?.Invoke(++done, cells.Length);
            }
        });
        return new Findings(this, instances);
    }

    private Instance Try(PaperProblem paper, double gamma)
    {
        var random = new Random(SeedOf(paper.Number, gamma));
        for (var redraws = 0; redraws < MostRedraws; redraws++)
        {
            // Every instance in the paper has a feasible plan, so one without is drawn again.
            var problem = paper.Draw(gamma, random);
            var exact = Solver.Solve(problem, new() { Algorithm = Algorithm.Exact, Threads = 1 });
            if (exact.Plans.Count == 0)
            {
                continue;
            }

            var seed = random.Next();
            var trials = Operators.SelectMany(operators =>
            {
                var outcomes = Trial.Algorithms
                    .Select(algorithm =>
                        Solver.Solve(problem, new() { Algorithm = algorithm, Operators = operators, Seed = seed, Threads = 1 }))
                    .ToArray();
                return outcomes.Select((outcome, k) => Trial.Of(operators, outcome, outcomes[1 - k], exact));
            });
            return new(paper, gamma, redraws, exact.Plans, [.. trials]);
        }

        throw new InputException(
            "paper", $"Problem {paper.Number} had no feasible plan in {MostRedraws} draws at gamma {gamma}.", "Try another gamma.");
    }

    // Neighbouring seeds give System.Random related streams, so the three numbers are hashed first.
    private int SeedOf(int problem, double gamma) => BitConverter.ToInt32(
        SHA256.HashData(Encoding.UTF8.GetBytes(FormattableString.Invariant($"{Seed} {problem} {gamma}"))));
}
