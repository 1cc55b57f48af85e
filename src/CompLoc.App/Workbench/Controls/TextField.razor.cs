using Microsoft.AspNetCore.Components;

namespace CompLoc.App.Workbench.Controls;

public sealed partial class TextField
{
    [Parameter]
    public string? Blank { get; set; }
}
