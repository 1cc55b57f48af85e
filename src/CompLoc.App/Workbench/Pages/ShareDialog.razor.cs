using CompLoc.App.Studies;
using CompLoc.App.Workbench.State;
using Microsoft.AspNetCore.Components;

namespace CompLoc.App.Workbench.Pages;

public sealed partial class ShareDialog
{
    private IReadOnlyList<ShareView> shares = [];
    private string email = "";
    private Access access = Access.View;
    private string? fault;

    [Parameter, EditorRequired]
    public string StudyId { get; set; } = "";

    [Inject]
    private Backend Backend { get; set; } = null!;

    protected override Task OnInitializedAsync() => ChangeAsync(() => Task.CompletedTask);

    private Task ShareAsync() => ChangeAsync(async () =>
    {
        await Backend.Shares.SetAsync(Backend.Caller, StudyId, email, access);
        email = "";
    });

    private async Task ChangeAsync(Func<Task> change) => fault = await Backend.AttemptAsync(async () =>
    {
        await change();
        shares = await Backend.Shares.ListAsync(Backend.Caller, StudyId);
    });
}
