using CompLoc.Core.Choice;
using CompLoc.Core.Fronts;
using CompLoc.Core.Plans;
using CompLoc.Core.Search;
using CompLoc.Core.Tests.Support;

namespace CompLoc.Core.Tests.Search;

public class GeneticSearchTests
{
    private static readonly Objective[][] ObjectiveSets =
    [
        [Objective.Cost, Objective.Idle],
        [Objective.Spend, Objective.Served],
        [Objective.Share, Objective.Wait],
        [Objective.Cost, Objective.Share, Objective.Idle],
        [Objective.Wait, Objective.Spend, Objective.Served],
    ];

    [Theory]
    [MemberData(nameof(ExactSearchTests.Studies), MemberType = typeof(ExactSearchTests))]
    public void Tuned_operators_all_but_reach_the_proven_front(string kind, int seed)
    {
        foreach (var objectives in ObjectiveSets)
        {
            var problem = ExactSearchTests.Build(kind, seed) with { Objectives = objectives };

            AssertReaches(0.995, problem, Solving.Genetic(10, seed == 1 ? Algorithm.Nsga2 : Algorithm.Nrga));
        }
    }

    [Theory]
    [InlineData(0.3, null, 6, false)]
    [InlineData(0.3, 5.0, 0, false)]
    [InlineData(30.0, null, 6, false)]
    [InlineData(0.3, null, 3, true)]
    public void Searching_on_the_sketch_in_single_precision_loses_nothing(double gamma, double? cutoff, int competitors, bool waitAware)
    {
        var choice = new ChoiceRule { Gamma = gamma, CutoffMinutes = cutoff, WaitAware = waitAware };
        var town = new Town(2, Points: 1200, Candidates: waitAware ? 8 : 25, competitors, OwnSites: 1) { Choice = choice }.Build();
        foreach (var objectives in ObjectiveSets[..2])
        {
            AssertReaches(0.995, town with { Objectives = objectives, Limits = town.Limits with { MinShare = 0.3 } }, Solving.Genetic(15));
        }
    }

    [Theory]
    [InlineData(0, true)]
    [InlineData(3e-9, false)]
    public void A_limit_finer_than_single_precision_is_judged_exactly(double beyondBest, bool feasible)
    {
        var town = new Town(3, Points: 1200).Build() with { Objectives = [Objective.Share, Objective.Spend] };
        double bestShare = town.Solve(Solving.Exact).Plans[0].Metrics.Share;

        var outcome = (town with { Limits = town.Limits with { MinShare = bestShare + beyondBest } }).Solve(Solving.Genetic(5));

        Assert.Equal(bestShare, (feasible ? Assert.Single(outcome.Plans) : outcome.Closest!).Metrics.Share);
    }

    [Theory]
    [InlineData(Algorithm.Nsga2)]
    [InlineData(Algorithm.Nrga)]
    public void The_paper_s_operators_run_its_300_generations_of_50_and_come_close(Algorithm algorithm)
    {
        var settings = new SearchSettings { Algorithm = algorithm, Operators = OperatorSet.Paper };

        var outcome = AssertReaches(0.9, ExactSearchTests.Build("limits", 1), settings);

        Assert.Equal((StopReason.Generations, 301 * 50), (outcome.StopReason, outcome.Evaluations));
    }

    [Fact]
    public void The_paper_s_operators_keep_required_sites_among_many_candidates()
    {
        var town = new Town(1, Points: 1200, Candidates: 200).Build();
        var problem = town with { Candidates = [town.Candidates[0] with { Required = true }, .. town.Candidates.Skip(1)] };

        var outcome = problem.Solve(Solving.Genetic(30, operators: OperatorSet.Paper));

        Assert.NotEmpty(BruteForce.AssertIsSound(problem, outcome.Plans));
    }

    [Theory]
    [InlineData(Algorithm.Nsga2, OperatorSet.Tuned, 1500, false)]
    [InlineData(Algorithm.Nrga, OperatorSet.Tuned, 60, false)]
    [InlineData(Algorithm.Nsga2, OperatorSet.Tuned, 500, true)]
    [InlineData(Algorithm.Nrga, OperatorSet.Paper, 60, true)]
    [InlineData(Algorithm.Exact, OperatorSet.Tuned, 60, false)]
    public void The_same_seed_gives_the_same_front_on_any_number_of_threads(
        Algorithm algorithm, OperatorSet operators, int points, bool waitAware)
    {
        var town = new Town(4, points, Candidates: algorithm == Algorithm.Exact ? 22 : 150, OwnSites: 1) { MaxSites = 5 };
        var problem = (town with { Choice = new() { WaitAware = waitAware } }).Build() with { Objectives = ObjectiveSets[1] };
        var settings = Solving.Genetic(4, algorithm, operators);

        var alone = problem.Solve(settings with { Threads = 1 });

        Assert.NotEmpty(alone.Plans);
        Assert.All([2, 5], threads =>
        {
            var shared = problem.Solve(settings with { Threads = threads }, report: _ => { });
            Assert.Equal(alone.Spelled(), shared.Spelled());
            Assert.Equal(alone.Evaluations, shared.Evaluations);
        });
        Assert.Equal(algorithm == Algorithm.Exact, alone.Spelled().SequenceEqual(problem.Solve(settings with { Seed = 2 }).Spelled()));
    }

    private static SearchOutcome AssertReaches(double share, Problem problem, SearchSettings settings)
    {
        var outcome = problem.Solve(settings);

        Assert.Equal((SearchStatus.Searched, settings.Algorithm), (outcome.Status, outcome.Algorithm));
        var truth = problem.Solve(Solving.Exact).Points(problem);
        double reached = FrontMeasures.Hypervolumes([BruteForce.AssertIsSound(problem, outcome.Plans), truth])[0];
        Assert.True(reached >= share, $"The front of {string.Join(", ", problem.Objectives)} has {reached:P2} of the true hypervolume.");
        return outcome;
    }
}
