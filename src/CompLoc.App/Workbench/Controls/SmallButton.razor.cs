using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Components.Web;

namespace CompLoc.App.Workbench.Controls;

public sealed partial class SmallButton
{
    [Parameter]
    public RenderFragment? ChildContent { get; set; }

    [Parameter]
    public bool Disabled { get; set; }

    [Parameter]
    public EventCallback<MouseEventArgs> OnClick { get; set; }
}
