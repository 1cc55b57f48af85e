using CompLoc.App.Hosting;
using CompLoc.App.Storage;
using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore;
using Quartz;

namespace CompLoc.App.Runs;

/// <summary>Hands runs to Quartz, which gives each to one worker, oldest first, and again to another if that one dies.</summary>
internal sealed class RunQueue(ISchedulerFactory schedulers, Store store)
{
    public static void AddTo(IServiceCollection services, ServiceSettings settings)
    {
        services.AddSingleton<RunQueue>();
        services.AddQuartz(quartz =>
        {
            quartz.ConfigureScheduler(options =>
            {
                options.InstanceName = "comploc";
                options.GenerateInstanceId = !settings.IsEmbedded;
                options.ShutdownJobInterruption = ShutdownJobInterruption.Always;
                // A scheduler wakes at once for a run queued in its own process, and polls for those of other servers.
                options.IdleWaitTime = TimeSpan.FromSeconds(settings.IsEmbedded ? 30 : 1);
            });
            quartz.UseDefaultThreadPool(Math.Max(1, settings.ConcurrentRuns));
            quartz.UsePersistentStore(jobs => UseDatabase(jobs, settings));
        });
        services.AddQuartzHostedService(options =>
        {
            options.WaitForJobsToComplete = true;
            options.AutoStart = settings.ConcurrentRuns > 0;
        });
    }

    public async Task EnqueueAsync(string runId, DateTime createdUtc, CancellationToken ct)
    {
        var job = JobBuilder.Create<RunJob>().WithIdentity(runId).RequestRecovery().Build();
        var trigger = TriggerBuilder.Create()
            .WithIdentity(runId)
            .StartAt(createdUtc)
            // However long it waits, a run keeps its place.
            .WithSimpleSchedule(schedule => schedule.WithMisfireInstruction(SimpleTriggerMisfireInstruction.IgnoreMisfires))
            .Build();
        try
        {
            await (await schedulers.GetScheduler(ct)).ScheduleJob(job, trigger, cancellationToken: ct);
        }
        catch (ObjectAlreadyExistsException)
        {
            // Its starter and the search for strays both got here; once is enough.
        }
    }

    /// <summary>The store has the last word. A run lacks its job after a crash between the two writes, or after a restore.</summary>
    public async Task EnqueueStraysAsync(CancellationToken ct)
    {
        await using var db = store.Open();
        var open = await db.Runs.Open().OrderBy(run => run.CreatedUtc).Select(run => new { run.Id, run.CreatedUtc }).ToListAsync(ct);
        var scheduler = await schedulers.GetScheduler(ct);
        foreach (var run in open)
        {
            if (!await scheduler.Exists(new JobKey(run.Id), ct))
            {
                await EnqueueAsync(run.Id, run.CreatedUtc, ct);
            }
        }
    }

    private static void UseDatabase(IPersistentStoreBuilder jobs, ServiceSettings settings)
    {
        jobs.ProvisionSchema();
        jobs.ConfigureStore(options =>
        {
            options.RecoverFiringsCancelledByShutdown = true;
            options.DbRetryInterval = TimeSpan.FromSeconds(2);
        });
        if (settings.IsEmbedded)
        {
            // A file of its own, so that it waits for no upload and a restore leaves it alone.
            var connectionString = Store.SqliteConnectionString(Path.Combine(settings.Data, "queue.db"));
            jobs.UseSqlite(SqliteFactory.Instance, connectionString);
            return;
        }

        jobs.UsePostgres(Npgsql.NpgsqlFactory.Instance, settings.Postgres);
        jobs.UseClustering(cluster =>
        {
            cluster.CheckinInterval = TimeSpan.FromSeconds(settings.WorkerSilenceSeconds * 0.25);
            cluster.CheckinMisfireThreshold = TimeSpan.FromSeconds(settings.WorkerSilenceSeconds * 0.75);
        });
    }
}
