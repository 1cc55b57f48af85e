using CompLoc.App.Hosting;
using CompLoc.App.Storage;
using CompLoc.App.Studies;
using CompLoc.Core.Search;
using CompLoc.Studies;
using CompLoc.Studies.Definition;
using CompLoc.Studies.Results;

namespace CompLoc.App.Runs;

/// <summary>Takes a run through the pipeline, from the start or from where an earlier attempt was saved.</summary>
internal sealed class RunComputer(StudyWorkspace workspace, ServiceSettings settings, ILogger<RunComputer> logger)
{
    // Enough to price the saved front again when an earlier attempt used up the time.
    private const double LeastSeconds = 0.5;

    /// <summary>Never throws: a fault becomes the run's end. At shutdown the state is Queued, for another worker to carry on.</summary>
    public async Task<RunView> ComputeAsync(StoredRun row, LiveRun live, CancellationToken stop, CancellationToken shutdown)
    {
        try
        {
            if (row.StopRequested)
            {
                return live.Stopped();
            }

            if (row.Crashes >= settings.CrashesPerRun)
            {
                return live.Failed(
                    $"The process that computed this run ended without warning {row.Crashes} times, so it is not tried again. "
                    + "The usual cause is too little memory: use fewer demand points or candidates, or ask the operator.");
            }

            var folder = await workspace.FolderOfRunAsync(row.StudyJson, row.Files, stop);
            // A thread of its own, so that requests never wait behind it.
            var result = await Task.Factory.StartNew(
                () => Solve(folder, live, stop), stop, TaskCreationOptions.LongRunning, TaskScheduler.Default);
            return result switch
            {
                { Status: SearchStatus.Stopped, Plans.Count: 0 } when live.View.Result is not null => Interrupted(),
                { Status: SearchStatus.Stopped } when shutdown.IsCancellationRequested =>
                    live.Next(RunState.Queued, result with { Status = SearchStatus.Searched, StopReason = null }),
                _ => live.Next(RunState.Finished, result),
            };
        }
        catch (Exception fault) when (stop.IsCancellationRequested && fault.GetBaseException() is OperationCanceledException)
        {
            return Interrupted();
        }
        catch (Exception fault)
        {
            var problem = Problems.Describe(fault);
            if (problem.Status >= StatusCodes.Status500InternalServerError)
            {
                logger.RunFaulted(fault, row.Id);
            }

            return live.Failed(problem.Detail!);
        }

        RunView Interrupted() => shutdown.IsCancellationRequested ? live.Next(RunState.Queued) : live.Stopped();
    }

    private RunResult Solve(StudyFolder folder, LiveRun live, CancellationToken stop)
    {
        var (saved, generationsDone) = (live.View.Result, live.View.Progress?.Generation ?? 0);
        var (secondsDone, evaluationsDone) = (saved is null ? 0 : SearchSeconds(live.View), live.View.Progress?.Evaluations ?? 0);
        var search = folder.File.Search;
        var study = workspace.Load(folder, Report, stop);
        var options = new SolveOptions
        {
            StartFrom = saved?.Plans ?? [],
            Search = saved is null ? null : new SearchSection
            {
                TimeLimitSeconds = search.TimeLimitSeconds is { } limit ? Math.Max(LeastSeconds, limit - secondsDone) : null,
                Generations = search.Generations is { } generations ? Math.Max(1, generations - generationsDone) : null,
            },
        };
        var result = YieldingThread.Run(handBack => study.Solve(
            options with
            {
                Progress = progress => handBack(() => Report(progress)),
                Front = front => handBack(() => live.Report(null, WithEarlierWork(front))),
            },
            stop));
        return WithEarlierWork(LargeFronts.Bounded(result));

        void Report(RunProgress progress) => live.Report(
            progress with
            {
                Seconds = progress.Seconds + secondsDone,
                Generation = progress.Generation + generationsDone,
                Evaluations = progress.Evaluations + evaluationsDone,
            },
            null);

        RunResult WithEarlierWork(RunResult front) => front with
        {
            Evaluations = front.Evaluations + evaluationsDone,
            Seconds = front.Seconds with { Search = front.Seconds.Search + secondsDone },
        };
    }

    /// <summary>The front may be older than the progress, since a search goes on after its last find.</summary>
    private static double SearchSeconds(RunView saved) =>
        Math.Max(saved.Result!.Seconds.Search, (saved.Progress?.Seconds ?? 0) - saved.Result.Seconds.Load - saved.Result.Seconds.Travel);
}
