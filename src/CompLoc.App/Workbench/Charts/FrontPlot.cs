using CompLoc.App.Workbench.State;
using CompLoc.Core.Plans;

namespace CompLoc.App.Workbench.Charts;

/// <summary>Puts plans on a chart whose axes are a run's objectives.</summary>
internal sealed class FrontPlot(IReadOnlyList<Objective> objectives)
{
    public PlotModel Model(string title, params PlotSeries[] series) =>
        new(title, Metric.Of(objectives[0]).Axis, Metric.Of(objectives[1]).Axis, series)
        {
            Z = objectives.Count > 2 ? Metric.Of(objectives[2]).Axis : null,
        };

    public PlotPoint Point(Metrics metrics) =>
        new(metrics[objectives[0]], metrics[objectives[1]], objectives.Count > 2 ? metrics[objectives[2]] : null);

    public PlotRange Range(Metrics low, Metrics high) =>
        new(low[objectives[0]], high[objectives[0]], low[objectives[1]], high[objectives[1]]);
}
