using CompLoc.App.Hosting;
using Microsoft.AspNetCore.Components;

namespace CompLoc.App.Workbench.Shell;

public sealed partial class TopBar
{
    [Parameter]
    public RenderFragment? ChildContent { get; set; }

    [Parameter]
    public RenderFragment? MainAction { get; set; }

    [Inject]
    private ServiceSettings Settings { get; set; } = null!;
}
