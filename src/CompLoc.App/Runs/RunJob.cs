using System.Diagnostics;
using CompLoc.App.Hosting;
using CompLoc.App.Storage;
using Quartz;

namespace CompLoc.App.Runs;

/// <summary>One attempt at a run: takes it, saves its front every second while it is computed, and stores how it ended.</summary>
/// <remarks>Quartz stores this type's name with each queued job, so it must keep its name and namespace.</remarks>
internal sealed class RunJob(
    RunLedger ledger, RunFeed feed, RunComputer computer, ServiceMetrics metrics, ILogger<RunJob> logger, RunRelay? relay = null) : IJob
{
    private static readonly TimeSpan SaveInterval = TimeSpan.FromSeconds(1);

    public async ValueTask Execute(IJobExecutionContext context, CancellationToken cancellationToken = default)
    {
        var runId = context.JobDetail.Key.Name;
        using var slot = feed.Open(runId);
        if (await ledger.ClaimAsync(runId, onlyIfQueued: false, cancellationToken) is not { } row)
        {
            return;
        }

        var done = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        _ = relay?.ForwardAsync(runId, done.Task);
        try
        {
            await AttemptAsync(row, slot, cancellationToken);
        }
        finally
        {
            done.SetResult();
            // A run leaves large arrays behind, which an idle process would keep and a busy one would pile up.
            GC.Collect(GC.MaxGeneration, GCCollectionMode.Forced, blocking: false);
        }

        // Throwing at shutdown makes Quartz hand the job to the next worker, or to the next start.
        cancellationToken.ThrowIfCancellationRequested();
    }

    private async Task AttemptAsync(StoredRun row, RunFeed.Slot slot, CancellationToken shutdown)
    {
        using var counted = metrics.CountRunning(row.Attempt == 1 ? DateTime.UtcNow - row.CreatedUtc : null);
        var clock = Stopwatch.StartNew();
        var live = new LiveRun(row, slot);
        logger.RunStarted(row.Id, row.Attempt, live.View.Result?.Plans.Count ?? 0);
        slot.Publish(live.View);

        using var stop = CancellationTokenSource.CreateLinkedTokenSource(shutdown);
        var work = computer.ComputeAsync(row, live, stop.Token, shutdown);
        try
        {
            await SaveUntilDoneAsync(work, live, row, slot, stop);
        }
        finally
        {
            // Whatever went wrong, a search must not outlive the job that holds its place.
            await stop.CancelAsync();
        }

        var end = await work;

        // A result is held for as long as the database is away or the disk is full.
        Verdict? verdict;
        while ((verdict = await TrySaveAsync(end, row.Attempt, withResult: true)) is null)
        {
            await Task.Delay(SaveInterval, shutdown);
        }

        if (verdict != Verdict.Abandon)
        {
            slot.Publish(end);
            metrics.RunEnded(end.State, clock.Elapsed);
            logger.RunEnded(row.Id, end.State, clock.Elapsed.TotalSeconds);
        }
    }

    private async Task SaveUntilDoneAsync(Task work, LiveRun live, StoredRun row, RunFeed.Slot slot, CancellationTokenSource stop)
    {
        var savedFront = row.ResultRevision;
        while (true)
        {
            var tick = Task.Delay(SaveInterval, CancellationToken.None);
            var first = await Task.WhenAny(work, tick, stop.IsCancellationRequested ? work : slot.StopRequested);
            if (work.IsCompleted)
            {
                return;
            }

            var view = live.View;
            var verdict = first == tick ? await TrySaveAsync(view, row.Attempt, view.ResultRevision != savedFront) : Verdict.Stop;
            savedFront = first == tick && verdict is not null ? view.ResultRevision : savedFront;
            if (verdict is Verdict.Stop or Verdict.Abandon)
            {
                await stop.CancelAsync();
            }
        }
    }

    private async Task<Verdict?> TrySaveAsync(RunView view, int attempt, bool withResult)
    {
        try
        {
            return await ledger.SaveAsync(view, attempt, withResult);
        }
        catch (Exception fault) when (StoreFaults.IsFromDatabase(fault))
        {
            logger.WillRetry($"Saving run {view.Id}", fault.Message);
            return null;
        }
    }
}
