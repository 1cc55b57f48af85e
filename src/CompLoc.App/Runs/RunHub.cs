using CompLoc.App.Hosting;
using Microsoft.AspNetCore.SignalR;

namespace CompLoc.App.Runs;

/// <summary>
/// /hubs/runs. Each watch has a sender of its own and joins no group, because a group's send waits for its slowest member.
/// </summary>
internal sealed class RunHub(RunService runs, RunFollower follower, IHubContext<RunHub> hub, ILogger<RunHub> logger) : Hub
{
    public const string Path = "/hubs/runs";

    private const int MostWatches = 32;

    public async Task<RunView> Watch(string runId)
    {
        try
        {
            var view = await runs.ReadAsync(Context.User!, runId, Context.ConnectionAborted);
            Unwatch(runId);
            foreach (var (endedId, _) in Context.Items.Where(item => item.Value is Sender { Task.IsCompleted: true }).ToList())
            {
                Unwatch((string)endedId);
            }

            if (Context.Items.Count >= MostWatches)
            {
                throw new HubException($"A connection can watch {MostWatches} runs at once. Unwatch one first.");
            }

            var stop = new CancellationTokenSource();
            Context.Items[runId] = new Sender(SendAsync(hub.Clients.Client(Context.ConnectionId), Context, runId, stop.Token), stop);
            return view;
        }
        catch (RefusalException refusal)
        {
            throw new HubException(refusal.Message);
        }
    }

    public void Unwatch(string runId)
    {
        if (Context.Items.Remove(runId, out var item) && item is Sender sender)
        {
            sender.Stop.Cancel();
            sender.Stop.Dispose();
        }
    }

    public override Task OnDisconnectedAsync(Exception? exception)
    {
        foreach (var runId in Context.Items.Keys.OfType<string>().ToList())
        {
            Unwatch(runId);
        }

        return Task.CompletedTask;
    }

    private async Task SendAsync(IClientProxy client, HubCallerContext connection, string runId, CancellationToken stop)
    {
        try
        {
            long sentFront = 0;
            await foreach (var view in follower.FollowAsync(connection.User!, runId, stop))
            {
                // Sends are not cancelled: half a message would break the connection for its other watches.
                await client.SendAsync("Progress", view with { Result = null }, CancellationToken.None);
                if (view.HasEnded || view.ResultRevision != sentFront)
                {
                    await client.SendAsync(view.HasEnded ? "Finished" : "Front", view, CancellationToken.None);
                    sentFront = view.ResultRevision;
                }
            }
        }
        catch (RefusalException refusal)
        {
            await client.SendAsync("Refused", new { Id = runId, Error = refusal.Message }, CancellationToken.None);
        }
        catch (Exception fault) when (!stop.IsCancellationRequested)
        {
            // A client that is cut off connects and watches again; one that is left in silence would wait for ever.
            logger.RequestFailed(fault, Path);
            connection.Abort();
        }
    }

    private sealed record Sender(Task Task, CancellationTokenSource Stop);
}
