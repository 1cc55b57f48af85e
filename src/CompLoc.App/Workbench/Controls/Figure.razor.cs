using Microsoft.AspNetCore.Components;

namespace CompLoc.App.Workbench.Controls;

public sealed partial class Figure
{
    [Parameter, EditorRequired]
    public string Label { get; set; } = "";

    [Parameter, EditorRequired]
    public string Value { get; set; } = "";

    [Parameter]
    public string? Hint { get; set; }

    [Parameter]
    public RenderFragment? ChildContent { get; set; }
}
