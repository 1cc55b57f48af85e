using System.Diagnostics;
using System.Runtime.CompilerServices;
using System.Security.Claims;
using CompLoc.App.Hosting;
using CompLoc.App.Storage;

namespace CompLoc.App.Runs;

/// <summary>Follows a run for a hub connection or a circuit, at the pace of whoever consumes it.</summary>
internal sealed class RunFollower(RunService runs, RunFeed feed, ServiceMetrics metrics)
{
    public static readonly TimeSpan ShortestGap = TimeSpan.FromMilliseconds(200);

    // The store is asked too: for the place in the queue, for fronts while Redis is away, and whether the caller may still look.
    private static readonly TimeSpan StoreInterval = TimeSpan.FromSeconds(1);

    /// <summary>Gives the present state at once, then each later one that there is time for, and ends with the run.</summary>
    public async IAsyncEnumerable<RunView> FollowAsync(
        ClaimsPrincipal caller, string runId, [EnumeratorCancellation] CancellationToken ct = default)
    {
        using var slot = feed.Open(runId);
        using var counted = metrics.CountWatcher();
        var view = await runs.ReadAsync(caller, runId, ct);
        var sinceStore = Stopwatch.StartNew();
        RunView? given = null;
        while (true)
        {
            var changed = slot.Changed;
            view = slot.Latest is { } live && live.Revision > view.Revision ? view.MergedWith(live) : view;
            if (view != given)
            {
                yield return view;
                if (view.HasEnded)
                {
                    yield break;
                }

                // Before the first front there is little to send, and that front should not be kept waiting.
                await Task.Delay(view.Result is null ? ShortestGap / 8 : ShortestGap, ct);
                given = view;
            }

            var untilStore = TimeSpan.FromTicks(Math.Max(0, (StoreInterval - sinceStore.Elapsed).Ticks));
            await changed.WaitAsync(untilStore, ct).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            ct.ThrowIfCancellationRequested();
            if (sinceStore.Elapsed >= StoreInterval)
            {
                view = view.MergedWith(await TryReadAsync(caller, runId, ct));
                sinceStore.Restart();
            }
        }
    }

    private async Task<RunView?> TryReadAsync(ClaimsPrincipal caller, string runId, CancellationToken ct)
    {
        try
        {
            return await runs.ReadAsync(caller, runId, ct);
        }
        catch (Exception fault) when (StoreFaults.IsFromDatabase(fault))
        {
            // The run outlasts a database that is away for a while, and so should its watcher.
            return null;
        }
    }
}
