using System.Diagnostics.Metrics;
using CompLoc.App.Runs;

namespace CompLoc.App.Hosting;

internal sealed class ServiceMetrics
{
    public const string MeterName = "CompLoc";

    private readonly UpDownCounter<int> running;
    private readonly UpDownCounter<int> watchers;
    private readonly Gauge<int> queued;
    private readonly Histogram<double> waitSeconds;
    private readonly Histogram<double> runSeconds;

    public ServiceMetrics(IMeterFactory meters)
    {
        var meter = meters.Create(MeterName);
        running = meter.CreateUpDownCounter<int>("comploc.runs.running", "{run}", "Runs that this process is computing");
        watchers = meter.CreateUpDownCounter<int>("comploc.watchers", "{watcher}", "Hub clients and circuits that follow a run here");
        queued = meter.CreateGauge<int>("comploc.runs.queued", "{run}", "Runs that wait for a worker, in the whole store");
        waitSeconds = meter.CreateHistogram<double>("comploc.run.wait", "s", "Time from a run's start to a worker taking it");
        runSeconds = meter.CreateHistogram<double>("comploc.run.duration", "s", "Time that a worker spent on a run, by the state it left");
    }

    public IDisposable CountWatcher() => new Counted(watchers);

    public IDisposable CountRunning(TimeSpan? waited)
    {
        if (waited is { } wait)
        {
            waitSeconds.Record(wait.TotalSeconds);
        }

        return new Counted(running);
    }

    public void RunEnded(RunState state, TimeSpan took) =>
        runSeconds.Record(took.TotalSeconds, new KeyValuePair<string, object?>("state", state.ToString().ToLowerInvariant()));

    public void QueueIs(int length) => queued.Record(length);

    private sealed class Counted : IDisposable
    {
        private readonly UpDownCounter<int> counter;

        public Counted(UpDownCounter<int> counter)
        {
            this.counter = counter;
            counter.Add(1);
        }

        public void Dispose() => counter.Add(-1);
    }
}
