using CompLoc.Studies.Paper;

namespace CompLoc.Studies.Tests;

public class PaperTests
{
    [Theory]
    [InlineData(1, 6, 4, 8000, 0.48)]
    [InlineData(5, 6, 6, 8000, 0.48)]
    [InlineData(12, 8, 4, 10_000, 0.58)]
    public void Problems_are_in_the_papers_order(int number, int competitors, int sites, double budget, double share) =>
        Assert.Equal(new(number, competitors, sites, budget, share), PaperProblem.Numbered(number));

    // Of the 64 ways to sign the ranks 1 to 6, one has no positive rank and five have positive ranks adding up to 3 or less.
    // With ranks 1.5, 1.5 and 3, three of the eight ways add up to 1.5 or less.
    [Theory]
    [InlineData(new[] { -1.0, -2, -3, -4, -5, -6, 0 }, 2.0 / 64)]
    [InlineData(new[] { -1.0, -2, 3, -4, -5, -6 }, 10.0 / 64)]
    [InlineData(new[] { 1.0, -1, 2 }, 6.0 / 8)]
    [InlineData(new[] { 0.0 }, 1)]
    public void The_signed_rank_test_is_exact(double[] differences, double pValue) =>
        Assert.Equal(pValue, SignedRankTest.Of([.. differences.Select(difference => (10 + difference, 10.0))]).PValue, 12);

    [Fact]
    public void A_part_of_the_experiment_repeats_the_same_part_of_a_larger_one()
    {
        var part = new Experiment { Problems = [2], Gammas = [0.3], Threads = 1 };
        var findings = part.Run();

        var (alone, among) = (Written(findings), Written((part with { Problems = [1, 2], Threads = 2 }).Run()));

        Assert.Equal(["table-05.csv", "table-20.csv", "paired-tests.csv", "figures.html"], alone.Keys);
        Assert.Equal(among["table-05.csv"], alone["table-05.csv"]);
        Assert.All(Enumerable.Range(7, 8), figure => Assert.Contains($"Figure {figure}.", alone["figures.html"]));
        var instance = Assert.Single(findings.Instances);
        Assert.Equal(4, instance.Trials.Count);
        Assert.All(instance.Trials, trial => Assert.False(trial.BestCost < instance.Truth[0].Metrics.Cost - 1e-6));
    }

    private static Dictionary<string, string> Written(Findings findings) =>
        findings.Files().ToDictionary(file => file.Name, file => Town.Text(file.Write));
}
