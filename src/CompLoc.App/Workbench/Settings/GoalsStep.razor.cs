using CompLoc.App.Workbench.State;
using CompLoc.Core.Plans;
using CompLoc.Studies.Definition;

namespace CompLoc.App.Workbench.Settings;

public sealed partial class GoalsStep
{
    private static readonly (Objective? Objective, string)[] Aims = [.. Metric.All.Select(metric => (metric.Objective, metric.Aim))];

    private Limits Limits => Study.File.Limits.ToLimits();

    private (Objective?, string)[] ThirdAims =>
        [(null, "None"), .. Aims.Where(aim => aim.Objective != AimAt(0) && aim.Objective != AimAt(1))];

    private Objective? AimAt(int position) => position < Study.File.Objectives.Count ? Study.File.Objectives[position] : null;

    /// <summary>Choosing an aim that is already in another place swaps the two.</summary>
    private Task SetAimAsync(int position, Objective? aim) => Study.ChangeAsync(file =>
    {
        var aims = Enumerable.Range(0, 3).Select(place => place == position ? aim : AimAt(place) == aim ? AimAt(position) : AimAt(place));
        return file with { Objectives = [.. aims.OfType<Objective>()] };
    });

    private Task ChangeAsync(Func<LimitsSection, LimitsSection> change) =>
        Study.ChangeAsync(file => file with { Limits = change(file.Limits) });
}
