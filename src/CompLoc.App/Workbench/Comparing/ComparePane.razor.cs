using CompLoc.App.Studies;
using CompLoc.App.Workbench.State;
using Microsoft.AspNetCore.Components;

namespace CompLoc.App.Workbench.Comparing;

public sealed partial class ComparePane(NavigationManager navigation)
{
    private string RunOf(KeptPlan kept) =>
        Runs.History.FirstOrDefault(run => run.Id == kept.RunId) is { } run ? $"run {run.Number}" : "by hand";

    /// <summary>A plan opens in the run that it was priced in; one from no run is priced anew.</summary>
    private Task OpenAsync(KeptPlan kept) => Session.TryAsync(async () =>
    {
        if (kept.RunId is { } runId)
        {
            await Runs.OpenAsync(runId);
            Plan.Reset(kept.Plan);
            navigation.NavigateTo(Runs.AddressOf(runId));
        }
        else
        {
            Plan.Reset(await Task.Run(async () => (await Session.LoadPlanStudyAsync(Session.Closing)).Evaluate(kept.Plan.ToChoices())));
            Session.Tab = SideTab.Plan;
        }
    });
}
