using Microsoft.AspNetCore.Components;
using MudBlazor;

namespace CompLoc.App.Workbench.Controls;

public sealed partial class Notice
{
    [Parameter]
    public Severity Severity { get; set; } = Severity.Warning;

    [Parameter]
    public RenderFragment? ChildContent { get; set; }
}
