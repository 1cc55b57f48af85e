using CompLoc.App.Workbench.State;
using Microsoft.AspNetCore.Components;

namespace CompLoc.App.Workbench.Pages;

/// <summary>The workbench. Its address names the study, the run on show, and the run that is laid over it.</summary>
public sealed partial class StudyPage(NavigationManager navigation) : IDisposable
{
    private Session? session;
    private string? refusal;
    private Task opening = Task.CompletedTask;

    [Parameter]
    public string StudyId { get; set; } = "";

    [Parameter]
    public string? RunId { get; set; }

    [SupplyParameterFromQuery(Name = "with")]
    public string? RivalId { get; set; }

    [Inject]
    private Backend Backend { get; set; } = null!;

    private bool ShowsSite => session is { Tab: SideTab.Plan, Plan.SelectedId: not null };

    public void Dispose() => session?.Dispose();

    protected override Task OnParametersSetAsync() => opening = OpenAsync(opening);

    private async Task OpenAsync(Task earlier)
    {
        await earlier;
        await Backend.IdentifyCallerAsync();
        if (session?.Study.Id == StudyId)
        {
            await session.TryAsync(() => ShowRunAsync(session));
            return;
        }

        session?.Dispose();
        session = null;
        refusal = await Backend.AttemptAsync(async () =>
        {
            var opened = new Session(Backend, navigation, await Backend.Studies.ReadAsync(Backend.Caller, StudyId), StateHasChanged);
            await Task.WhenAll(opened.Runs.RefreshHistoryAsync(), opened.Kept.OpenAsync());
            await opened.TryAsync(() => ShowRunAsync(opened));
            session = opened;
        });
    }

    private async Task ShowRunAsync(Session open)
    {
        var runs = open.Runs;
        var runId = RunId ?? runs.History.MaxBy(run => run.Number)?.Id;
        if (runId is not null && runId != runs.Run?.Id)
        {
            await runs.OpenAsync(runId);
        }

        runs.RivalId = RivalId;
        if (RivalId is not null)
        {
            open.Tab = SideTab.Compare;
        }
    }
}
