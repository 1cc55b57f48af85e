using CompLoc.App.Runs;
using CompLoc.App.Tests.Support;

namespace CompLoc.App.Tests.Runs;

public sealed class RelayTests
{
    /// <summary>Watchers would be served from the store too, so this looks at the far server's feed, which only Redis fills.</summary>
    [Fact]
    public async Task Fronts_cross_the_backplane_when_redis_starts_late_and_when_it_comes_back()
    {
        using var redis = new RedisServer();
        await using var worker = await TestService.StartAsync(Database.Postgres, settings => settings with { Redis = redis.Address });
        await using var far = await TestService.StartAsync(
            change: settings => settings with { Postgres = worker.Settings.Postgres, Redis = redis.Address, ConcurrentRuns = 0 });
        var studyId = await far.Api.CreateStudyAsync();

        for (var start = 1; start <= 2; start++)
        {
            await redis.StartAsync();
            var runId = await far.Api.StartRunAsync(studyId, Town.Endless);
            using var slot = far.Get<RunFeed>().Open(runId);
            await Wait.UntilAsync(() => slot.Latest?.Progress?.Generation > 0, "progress over Redis");

            var end = await far.Api.StopAsync(runId);

            await Wait.UntilAsync(() => slot.Latest!.HasEnded, "the end over Redis");
            Assert.Equivalent(end.Result, slot.Latest!.Result, strict: true);
            redis.Kill();
        }
    }
}
