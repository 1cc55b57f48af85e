using System.Diagnostics;
using CompLoc.App.Accounts;
using CompLoc.App.Runs;
using CompLoc.App.Tests.Support;
using Microsoft.AspNetCore.SignalR;

namespace CompLoc.App.Tests.Runs;

public sealed class WatchTests
{
    [Fact]
    public async Task A_watcher_gets_the_present_state_then_fronts_then_the_end_whenever_it_comes()
    {
        await using var service = await TestService.StartAsync(change: settings => settings with { ConcurrentRuns = 1 });
        var api = service.Api;
        var id = await api.CreateStudyAsync();
        var blocker = await api.FirstFrontOfAsync(await api.StartRunAsync(id, Town.Endless));
        var runId = await api.StartRunAsync(id, Town.Endless);
        await using var early = await Watcher.ConnectAsync(service.Url);
        await using var midway = await Watcher.ConnectAsync(service.Url);
        await using var late = await Watcher.ConnectAsync(service.Url);

        Assert.Equal(1, (await early.WatchAsync(runId)).QueuePlace);
        await api.StopAsync(blocker.Id);
        await Wait.UntilAsync(() => !early.Fronts.IsEmpty, "a front");
        Assert.NotEmpty((await midway.WatchAsync(runId)).Result!.Plans);
        var end = await api.StopAsync(runId);
        Assert.Equal(RunState.Finished, (await late.WatchAsync(runId)).State);

        foreach (var watcher in new[] { early, midway, late })
        {
            Assert.Equivalent(end.Result!.Plans, (await watcher.EndOfAsync(runId)).Result!.Plans, strict: true);
        }

        Assert.All(early.Fronts, front => Assert.NotEmpty(front.Result!.Plans[0].Sites));
        Assert.All(early.Progress, progress => Assert.Null(progress.Result));
        Assert.Contains(
            "no such run", (await Assert.ThrowsAsync<HubException>(() => late.WatchAsync("unknown"))).Message, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_follower_that_stalls_holds_nothing_up_and_is_next_given_the_end_not_a_backlog()
    {
        await using var service = await TestService.StartAsync();
        var api = service.Api;
        var runId = (await api.FirstFrontOfAsync(await api.StartRunAsync(await api.CreateStudyAsync(), Town.Endless))).Id;
        await using var stalled = service.Get<RunFollower>().FollowAsync(Callers.Local, runId, Wait.Cancel).GetAsyncEnumerator(Wait.Cancel);
        await stalled.MoveNextAsync();

        await api.RunWhenAsync(runId, run => run.Progress?.Generation > (stalled.Current.Progress?.Generation ?? 0) + 3);
        await api.StopAsync(runId);

        Assert.True(await stalled.MoveNextAsync());
        Assert.Equal(RunState.Finished, stalled.Current.State);
        Assert.False(await stalled.MoveNextAsync());
        await Wait.UntilAsync(() => service.Get<RunFeed>().Find(runId) is null, "the run to leave the feed");
    }

    [Fact]
    public async Task However_fast_fronts_are_made_a_watcher_is_sent_five_a_second_at_most_and_always_the_last()
    {
        await using var service = await TestService.StartAsync(change: settings => settings with { ConcurrentRuns = 1 });
        var api = service.Api;
        var id = await api.CreateStudyAsync();
        var front = (await api.FirstFrontOfAsync(await api.StartRunAsync(id, Town.Endless))).Result!;
        var queued = await api.ReadAsync<RunView>($"/api/runs/{await api.StartRunAsync(id)}");
        await using var watcher = await Watcher.ConnectAsync(service.Url);
        var clock = Stopwatch.StartNew();
        await watcher.WatchAsync(queued.Id);
        using var slot = service.Get<RunFeed>().Open(queued.Id);

        const int made = 300;
        for (var number = 1; number <= made; number++)
        {
            slot.Publish(queued with { Result = front with { Evaluations = number }, Revision = number, ResultRevision = number });
            await Task.Delay(2, Wait.Cancel);
        }

        await Wait.UntilAsync(() => watcher.Fronts.LastOrDefault()?.Result!.Evaluations == made, "the last front");
        Assert.InRange(watcher.Fronts.Count, 1, 1 + (clock.Elapsed.TotalSeconds * 5.1));
    }
}
