using System.IO.Compression;
using System.Text.Json;
using CompLoc.App.Hosting;
using Microsoft.AspNetCore.Connections;
using Microsoft.AspNetCore.SignalR;
using Microsoft.AspNetCore.SignalR.Protocol;
using Microsoft.AspNetCore.SignalR.StackExchangeRedis;
using StackExchange.Redis;

namespace CompLoc.App.Runs;

/// <summary>Has no address. Its only clients are the web servers, through <see cref="RunRelay"/>.</summary>
internal sealed class RelayHub : Hub;

/// <summary>
/// Carries live fronts from workers to web servers over SignalR's Redis backplane. Each server listens once and fills its own feed.
/// Browsers are kept off the backplane, so that a slow one holds up no other, and so that they can connect while Redis is away.
/// </summary>
internal sealed class RunRelay(HubLifetimeManager<RelayHub> backplane, RunFeed feed, ILoggerFactory loggers) : BackgroundService
{
    private static readonly TimeSpan RetryInterval = TimeSpan.FromSeconds(2);

    private readonly ILogger logger = loggers.CreateLogger<RunRelay>();

    public static void AddTo(IServiceCollection services, ServiceSettings settings, bool listens)
    {
        services.AddSingleton<HubLifetimeManager<RelayHub>, RedisHubLifetimeManager<RelayHub>>();
        services.Configure<RedisOptions>(options =>
        {
            options.Configuration = ConfigurationOptions.Parse(settings.Redis);
            // A first connection that fails must throw, to be tried afresh. Once made, it mends itself; stale fronts are not worth keeping.
            options.Configuration.AbortOnConnectFail = true;
            options.Configuration.BacklogPolicy = BacklogPolicy.FailFast;
        });
        services.AddSingleton<RunRelay>();
        if (listens)
        {
            services.AddHostedService(provider => provider.GetRequiredService<RunRelay>());
        }
    }

    /// <summary>Passes on the latest state of a run computed here, until it ends or is given up. The run never waits for this.</summary>
    public async Task ForwardAsync(string runId, Task givenUp)
    {
        using var slot = feed.Open(runId);
        long sentFront = 0;
        for (var isLast = false; !isLast;)
        {
            var changed = slot.Changed;
            isLast = givenUp.IsCompleted;
            if (slot.Latest is { } view)
            {
                var frame = view.HasEnded || view.ResultRevision != sentFront ? view : view with { Result = null, ResultRevision = 0 };
                var wasSent = await TryAsync("Sending a front to Redis", () => backplane.SendAllAsync("Run", [runId, Pack(frame)]));
                sentFront = wasSent ? view.ResultRevision : 0;
                await Task.WhenAny(Task.Delay(wasSent ? RunFollower.ShortestGap / 2 : RetryInterval), givenUp);
            }

            await Task.WhenAny(changed, givenUp);
        }
    }

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        var listener = new Listener(feed, loggers);
        while (!await TryAsync("Listening to Redis", () => backplane.OnConnectedAsync(listener).WaitAsync(stoppingToken)))
        {
            await Task.Delay(RetryInterval, stoppingToken);
        }
    }

    private static byte[] Pack(RunView view)
    {
        using var packed = new MemoryStream();
        using (var zip = new GZipStream(packed, CompressionLevel.Fastest))
        {
            JsonSerializer.Serialize(zip, new Frame(view, view.Revision, view.ResultRevision), ServiceJson.Options);
        }

        return packed.ToArray();
    }

    private static RunView Unpack(byte[] packed)
    {
        using var zip = new GZipStream(new MemoryStream(packed), CompressionMode.Decompress);
        var frame = JsonSerializer.Deserialize<Frame>(zip, ServiceJson.Options)!;
        return frame.View with { Revision = frame.Revision, ResultRevision = frame.ResultRevision };
    }

    private async Task<bool> TryAsync(string chore, Func<Task> action)
    {
        try
        {
            await action();
            return true;
        }
        catch (Exception fault) when (fault is RedisException or RedisTimeoutException or ObjectDisposedException)
        {
            logger.WillRetry(chore, fault.Message);
            return false;
        }
    }

    private sealed record Frame(RunView View, long Revision, long ResultRevision);

    private sealed class Listener(RunFeed feed, ILoggerFactory loggers)
        : HubConnectionContext(new DefaultConnectionContext(), new(), loggers)
    {
        public override IHubProtocol Protocol { get; set; } = new JsonHubProtocol();

        public override ValueTask WriteAsync(SerializedHubMessage message, CancellationToken cancellationToken = default)
        {
            // The protocol ends each message with a separator byte.
            using var invocation = JsonDocument.Parse(message.GetSerializedMessage(Protocol)[..^1]);
            var arguments = invocation.RootElement.GetProperty("arguments");
            feed.Find(arguments[0].GetString()!)?.Publish(Unpack(arguments[1].GetBytesFromBase64()));
            return ValueTask.CompletedTask;
        }
    }
}
