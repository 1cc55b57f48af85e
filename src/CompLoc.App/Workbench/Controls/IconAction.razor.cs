using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Components.Web;

namespace CompLoc.App.Workbench.Controls;

public sealed partial class IconAction
{
    [Parameter, EditorRequired]
    public string Icon { get; set; } = "";

    [Parameter, EditorRequired]
    public string Label { get; set; } = "";

    [Parameter]
    public bool Disabled { get; set; }

    [Parameter]
    public EventCallback<MouseEventArgs> OnClick { get; set; }
}
