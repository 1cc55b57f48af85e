using CompLoc.App.Runs;
using CompLoc.Core.Plans;
using CompLoc.Studies.Results;

namespace CompLoc.App.Tests.Runs;

public sealed class LargeFrontTests
{
    [Fact]
    public void A_huge_front_is_thinned_with_a_warning_and_keeps_its_order_its_best_plans_and_its_recommendation()
    {
        var random = new Random(1);
        PlanResult[] plans =
        [
            .. Enumerable.Range(0, 29_000).Select(spend =>
                new PlanResult(true, [], new Metrics(0, 0, 0, Served: random.NextDouble(), Wait: random.NextDouble(), spend, 0), [])),
        ];
        var result =
            new RunResult { Objectives = [Objective.Spend, Objective.Served, Objective.Wait], Plans = plans, Recommended = 12_345 };

        var bounded = LargeFronts.Bounded(result);

        Assert.InRange(bounded.Plans.Count, LargeFronts.MostPlans - 4, LargeFronts.MostPlans);
        Assert.Same(plans[12_345], bounded.Plans[bounded.Recommended!.Value]);
        Assert.Contains(plans.MaxBy(plan => plan.Metrics.Served), bounded.Plans);
        Assert.Contains(plans.MinBy(plan => plan.Metrics.Wait), bounded.Plans);
        Assert.Same(plans[0], bounded.Plans[0]);
        Assert.All(
            bounded.Plans.Zip(bounded.Plans.Skip(1)), pair => Assert.InRange(pair.Second.Metrics.Spend - pair.First.Metrics.Spend, 1, 15));
        Assert.Contains("29,000", Assert.Single(bounded.Warnings).Message, StringComparison.Ordinal);
        Assert.Same(bounded, LargeFronts.Bounded(bounded));
    }
}
