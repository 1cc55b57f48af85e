using CompLoc.App.Runs;
using CompLoc.App.Storage;
using CompLoc.App.Studies;
using Microsoft.EntityFrameworkCore;

namespace CompLoc.App.Hosting;

/// <summary>Chores that every process does now and then. Each is safe to repeat, and to do on several servers at once.</summary>
internal sealed class Housekeeping(
    Store store, RunQueue queue, ContentStore contents, FileCache files, ServiceMetrics metrics, ILogger<Housekeeping> logger)
    : BackgroundService
{
    protected override Task ExecuteAsync(CancellationToken stoppingToken) => Task.WhenAll(
        RepeatAsync("Looking over the queue", TimeSpan.FromSeconds(5), LookOverQueueAsync, stoppingToken),
        RepeatAsync("Sweeping unused files", TimeSpan.FromMinutes(5), SweepAsync, stoppingToken));

    private async Task LookOverQueueAsync(CancellationToken ct)
    {
        await queue.EnqueueStraysAsync(ct);
        await using var db = store.Open();
        metrics.QueueIs(await db.Runs.CountAsync(run => run.State == RunState.Queued, ct));
    }

    private async Task SweepAsync(CancellationToken ct)
    {
        var now = DateTime.UtcNow;
        files.Sweep(now.AddHours(-1));
        await contents.SweepAsync(now.AddMinutes(-15), ct);
        await using var db = store.Open();
        await db.Invitations.Where(invitation => invitation.ExpiresUtc < now).ExecuteDeleteAsync(ct);
    }

    private async Task RepeatAsync(string name, TimeSpan interval, Func<CancellationToken, Task> chore, CancellationToken stop)
    {
        while (!stop.IsCancellationRequested)
        {
            try
            {
                await chore(stop);
            }
            catch (Exception fault)
            {
                if (!stop.IsCancellationRequested)
                {
                    logger.WillRetry(name, fault.Message);
                }
            }

            await Task.Delay(interval, stop).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }
}
