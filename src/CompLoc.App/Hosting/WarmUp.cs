using CompLoc.App.Runs;
using CompLoc.App.Studies;
using CompLoc.Studies;
using CompLoc.Studies.Definition;

namespace CompLoc.App.Hosting;

/// <summary>
/// Takes the sample through one generation while the user is still opening the browser. That compiles the pipeline's code
/// for every study, and leaves the sample's travel times in the cache.
/// </summary>
internal sealed class WarmUp(Pipeline pipeline, ILogger<WarmUp> logger) : BackgroundService
{
    protected override Task ExecuteAsync(CancellationToken stoppingToken) => Task.Run(
        () =>
        {
            try
            {
                var study = pipeline.Load(
                    StudyFile.Read(Path.Combine(SampleCity.Folder, "study.json")), SampleCity.Folder, cancel: stoppingToken);
                ResultText.Of(study.Solve(new SolveOptions { Search = new() { Generations = 1, TimeLimitSeconds = 1 } }, stoppingToken));
            }
            catch (Exception fault) when (!stoppingToken.IsCancellationRequested)
            {
                logger.WillRetry("Loading the sample", fault.Message);
            }
        },
        stoppingToken);
}
