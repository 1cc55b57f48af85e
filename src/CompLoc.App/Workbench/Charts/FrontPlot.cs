using CompLoc.App.Workbench.State;
using CompLoc.Core.Plans;
using CompLoc.Studies.Results;

namespace CompLoc.App.Workbench.Charts;

/// <summary>Puts plans on a chart whose axes are a run's objectives.</summary>
internal sealed class FrontPlot(IReadOnlyList<Objective> objectives)
{
    // With three objectives a front can have tens of thousands of plans. The arrow keys still reach those that are not drawn.
    private const int MostPoints = 600;

    public PlotModel Model(string title, params PlotSeries[] series) =>
        new(title, Metric.Of(objectives[0]).Axis, Metric.Of(objectives[1]).Axis, series)
        {
            Z = objectives.Count > 2 ? Metric.Of(objectives[2]).Axis : null,
        };

    /// <summary>An even sample of a long front, which always has its last, its recommended and its selected plan.</summary>
    public IEnumerable<PlotPoint> Points(RunResult? result, int? selected = null)
    {
        var plans = result?.Plans ?? [];
        var step = 1 + (plans.Count / MostPoints);
        return Enumerable.Range(0, plans.Count)
            .Where(index => index % step == 0 || index == plans.Count - 1 || index == selected || index == result?.Recommended)
            .Select(index => Point(plans[index].Metrics) with { Index = index });
    }

    public PlotPoint Point(Metrics metrics) =>
        new(metrics[objectives[0]], metrics[objectives[1]], objectives.Count > 2 ? metrics[objectives[2]] : null);

    public PlotRange Range(Metrics low, Metrics high) =>
        new(low[objectives[0]], high[objectives[0]], low[objectives[1]], high[objectives[1]]);
}
