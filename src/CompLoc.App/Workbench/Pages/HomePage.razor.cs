using CompLoc.App.Studies;
using CompLoc.App.Workbench.Controls;
using CompLoc.App.Workbench.State;
using CompLoc.Studies.Analysis;
using Microsoft.AspNetCore.Components;

namespace CompLoc.App.Workbench.Pages;

public sealed partial class HomePage(NavigationManager navigation)
{
    private IReadOnlyList<StudySummary>? studies;
    private string? fault;

    [Inject]
    private Backend Backend { get; set; } = null!;

    protected override async Task OnInitializedAsync()
    {
        await Backend.IdentifyCallerAsync();
        fault = await Backend.AttemptAsync(async () => studies = await Backend.Studies.ListAsync(Backend.Caller));
    }

    private static string AimsOf(Goal goal) => Metric.AimsText(Starter.For(goal, null).Objectives);

    private async Task CreateAsync(Goal goal) => fault = await Backend.AttemptAsync(async () =>
    {
        var study = await Backend.Studies.CreateAsync(Backend.Caller, Starter.For(goal, Starter.Describe(goal)));
        navigation.NavigateTo($"studies/{study.Id}");
    });

    private async Task ImportAsync(IReadOnlyList<ChosenFile> files)
    {
        var answer = await files[0].SendAsync(HttpMethod.Post, "api/studies/import");
        fault = answer.Error;
        if (answer.Id is { } id)
        {
            navigation.NavigateTo($"studies/{Uri.EscapeDataString(id)}");
        }
    }
}
