using Microsoft.AspNetCore.Components;

namespace CompLoc.App.Workbench.Controls;

public sealed partial class FieldNote
{
    [Parameter]
    public string Id { get; set; } = "";

    [Parameter]
    public string? Hint { get; set; }

    [Parameter]
    public string? Error { get; set; }
}
