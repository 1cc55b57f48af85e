using CompLoc.App.Workbench.State;
using Microsoft.AspNetCore.Components;

namespace CompLoc.App.Workbench.Controls;

public sealed partial class Awaited<T>
    where T : class
{
    [Parameter, EditorRequired]
    public Outcome<T> Of { get; set; } = null!;

    [Parameter, EditorRequired]
    public RenderFragment<T> ChildContent { get; set; } = null!;

    [Parameter]
    public string WaitingText { get; set; } = "Working it out…";

    /// <summary>Whether the last value stays, dimmed, while the next is computed.</summary>
    [Parameter]
    public bool KeepsOld { get; set; } = true;
}
