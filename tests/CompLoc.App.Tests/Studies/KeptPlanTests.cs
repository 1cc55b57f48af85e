using CompLoc.App.Studies;
using CompLoc.App.Tests.Support;

namespace CompLoc.App.Tests.Studies;

public sealed class KeptPlanTests
{
    [Theory, InlineData(Database.Sqlite), InlineData(Database.Postgres)]
    public async Task Plans_are_kept_under_a_name_with_the_figures_that_they_had(Database database)
    {
        await using var service = await TestService.StartAsync(database);
        var api = service.Api;
        var id = await api.CreateStudyAsync();
        var plans = $"/api/studies/{id}/plans";
        var run = await api.EndOfAsync(await api.StartRunAsync(id));
        (await api.SendAsync("PUT", $"/api/studies/{id}", Town.Study(study => study["sites"]!["fixedCost"] = 1000))).Succeeded();
        object[] sites = [new { id = "c1", servers = 2 }];

        var fromFront = (await api.SendAsync("POST", plans, new { name = "Second", runId = run.Id, index = 1 })).As<KeptPlan>();
        var asThen = (await api.SendAsync("POST", plans, new { name = "Then", runId = run.Id, sites })).As<KeptPlan>();
        var asNow = (await api.SendAsync("POST", plans, new { name = "Now", sites })).As<KeptPlan>();

        Assert.Equivalent(run.Result!.Plans[1], fromFront.Plan, strict: true);
        Assert.Equal((100 + (2 * 20), 1000 + (2 * 20)), (asThen.Plan.Metrics.Spend, asNow.Plan.Metrics.Spend));
        (await api.SendAsync("PUT", $"{plans}/{fromFront.Id}", new { name = "The board's" })).Succeeded();
        (await api.SendAsync("DELETE", $"{plans}/{asThen.Id}")).Succeeded();
        Assert.Equal(["The board's", "Now"], (await api.ReadAsync<KeptPlan[]>(plans)).Select(plan => plan.Name));
    }

    [Fact]
    public async Task A_plan_that_cannot_be_kept_is_refused_with_the_cause()
    {
        await using var service = await TestService.StartAsync();
        var api = service.Api;
        var (id, otherId) = (await api.CreateStudyAsync(), await api.CreateStudyAsync());
        var runId = (await api.EndOfAsync(await api.StartRunAsync(id))).Id;
        var plans = $"/api/studies/{id}/plans";

        (await api.SendAsync("POST", plans, """{"name": "A", "sites": [{"id": "nowhere", "servers": 1}]}""")).Refused(400, "nowhere");
        (await api.SendAsync("POST", plans, new { name = " ", runId, index = 0 })).Refused(400, "name");
        (await api.SendAsync("POST", plans, new { runId, index = 0 })).Refused(400, "name");
        (await api.SendAsync("POST", plans, new { name = "A" })).Refused(400, "sites");
        (await api.SendAsync("POST", plans, new { name = "A", runId, index = 9999 })).Refused(404);
        (await api.SendAsync("POST", $"/api/studies/{otherId}/plans", new { name = "A", runId, index = 0 })).Refused(404);

        Assert.Empty(await api.ReadAsync<KeptPlan[]>(plans));
    }
}
