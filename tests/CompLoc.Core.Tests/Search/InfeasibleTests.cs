using CompLoc.Core.Choice;
using CompLoc.Core.Plans;
using CompLoc.Core.Search;
using CompLoc.Core.Tests.Support;

namespace CompLoc.Core.Tests.Search;

public class InfeasibleTests
{
    public static TheoryData<Algorithm, bool, string> Cases { get; } = new MatrixTheoryData<Algorithm, bool, string>(
        [Algorithm.Exact, Algorithm.Nsga2],
        [false, true],
        [LimitNames.MinShare, LimitNames.Budget, LimitNames.MaxWaitMinutes, LimitNames.MaxBlocking]);

    [Theory]
    [MemberData(nameof(Cases))]
    public void Each_limit_in_the_way_comes_with_the_best_value_that_the_others_allow(Algorithm algorithm, bool waitAware, string tight)
    {
        var limits = new Limits
        {
            MaxSites = 3,
            MinShare = tight == LimitNames.MinShare ? 0.9 : 0.3,
            Budget = tight == LimitNames.Budget ? 100 : 420,
            MaxWaitMinutes = tight == LimitNames.MaxWaitMinutes ? 0.01 : 12,
            MaxBlocking = tight == LimitNames.MaxBlocking ? 1e-5 : 0.25,
        };
        var town = new Town(5, Candidates: 8) { MaxServers = 4, Choice = new ChoiceRule { WaitAware = waitAware } };
        var problem = town.Build() with { Limits = limits };
        var breakingOne = BruteForce.AllPlans(problem).Where(plan => plan.Violations.Count == 1).Select(plan => plan.Violations[0]);
        var best = breakingOne.OrderBy(Shortfall).DistinctBy(violation => violation.Limit).ToList();

        var outcome = problem.Solve(Solving.Genetic(30, algorithm));

        Assert.Equal(SearchStatus.Infeasible, outcome.Status);
        Assert.Equal(algorithm == Algorithm.Exact, outcome.StopReason == StopReason.Exhausted);
        Assert.Empty(outcome.Plans);
        Assert.Contains(outcome.Obstacles, obstacle => obstacle.Limit == tight);
        Assert.Equal(best.Select(broken => new Obstacle(broken.Limit, broken.Allowed, broken.Actual, OthersHold: true)), outcome.Obstacles);
        Assert.InRange(outcome.Closest!.Violations.Sum(Shortfall), 1e-9, Shortfall(best[0]));
    }

    [Fact]
    public void Where_no_one_limit_is_to_blame_the_closest_plan_s_are_listed()
    {
        var problem = new Town(1).Build() with { Limits = new Limits { MaxSites = 2, MinShare = 0.99, Budget = 10 } };

        var outcome = problem.Solve(Solving.Exact);

        Assert.Equal([LimitNames.Budget, LimitNames.MinShare], outcome.Obstacles.Select(obstacle => obstacle.Limit));
        Assert.Equal(outcome.Closest!.Metrics.Spend, outcome.Obstacles[0].BestFound);
        Assert.DoesNotContain(outcome.Obstacles, obstacle => obstacle.OthersHold);
    }

    [Theory]
    [InlineData(Algorithm.Exact, OperatorSet.Tuned)]
    [InlineData(Algorithm.Nsga2, OperatorSet.Tuned)]
    [InlineData(Algorithm.Nrga, OperatorSet.Paper)]
    public void More_required_sites_than_allowed_blame_the_number_of_sites(Algorithm algorithm, OperatorSet operators)
    {
        var town = new Town(1).Build();
        var problem = town with { Candidates = [.. town.Candidates.Select((site, k) => site with { Required = k < 4 })] };

        var outcome = problem.Solve(Solving.Genetic(5, algorithm, operators));

        Assert.Equal(new Obstacle(LimitNames.MaxSites, 3, 4, OthersHold: true), Assert.Single(outcome.Obstacles));
    }

    private static double Shortfall(Violation violation) => Math.Abs(violation.Actual - violation.Allowed) / violation.Allowed;
}
