using Microsoft.AspNetCore.Components;

namespace CompLoc.App.Accounts.Pages;

public sealed partial class AccountFrame
{
    [Parameter, EditorRequired]
    public string Title { get; set; } = "";

    [Parameter]
    public string? Error { get; set; }

    [Parameter]
    public bool IsWide { get; set; }

    [Parameter]
    public RenderFragment? ChildContent { get; set; }
}
