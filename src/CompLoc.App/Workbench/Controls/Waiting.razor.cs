using Microsoft.AspNetCore.Components;

namespace CompLoc.App.Workbench.Controls;

public sealed partial class Waiting
{
    [Parameter]
    public RenderFragment? ChildContent { get; set; }
}
