using CompLoc.App.Workbench.Charts;

namespace CompLoc.App.Workbench.Plans;

public sealed partial class PlanPane
{
    private PlotModel Front
    {
        get
        {
            var plot = new FrontPlot(Runs.File.Objectives);
            var isOffFront = !Runs.IsLive && Plan is { Shown: not null, Index: null };
            var label = (Plan.IsEdited ? "Edited plan" : "Your plan") + (Plan.Shown?.Feasible == false ? ", which breaks a limit" : "");
            var model = plot.Model(
                "The front",
                new("Plans", "var(--candidate)", PlotMark.Dot, [.. plot.Points(Runs.Result, Plan.Index)]),
                new(label, "var(--edited)", PlotMark.Diamond, isOffFront ? [plot.Point(Plan.Shown!.Metrics)] : []));
            return model with { Selectable = true, Live = Runs.IsLive, Selected = Plan.Index, Recommended = Runs.Result?.Recommended };
        }
    }
}
