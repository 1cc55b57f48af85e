using CompLoc.App.Runs;
using CompLoc.App.Studies;
using CompLoc.Core.Search;
using CompLoc.Studies;
using CompLoc.Studies.Definition;

namespace CompLoc.App.Hosting;

/// <summary>
/// Uses the moments while the browser opens. One generation of the sample compiles the pipeline's code for every study,
/// and leaves the sample's travel times in the cache.
/// </summary>
internal sealed class WarmUp(Pipeline pipeline, ServiceSettings settings, ILogger<WarmUp> logger) : BackgroundService
{
    protected override Task ExecuteAsync(CancellationToken stoppingToken) => Task.Run(() => Warm(stoppingToken), stoppingToken);

    private void Warm(CancellationToken stop)
    {
        try
        {
            Solver.WarmUp();
            if (settings.Sample)
            {
                var study = pipeline.Load(StudyFile.Read(Path.Combine(SampleCity.Folder, "study.json")), SampleCity.Folder, cancel: stop);
                ResultText.Of(study.Solve(new SolveOptions { Search = new() { Generations = 1, TimeLimitSeconds = 1 } }, stop));
            }
        }
        catch (Exception fault) when (!stop.IsCancellationRequested)
        {
            logger.WillRetry("Loading the sample", fault.Message);
        }
    }
}
