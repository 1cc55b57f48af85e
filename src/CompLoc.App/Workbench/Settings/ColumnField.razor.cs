using CompLoc.Geo.Layers;
using Microsoft.AspNetCore.Components;

namespace CompLoc.App.Workbench.Settings;

public sealed partial class ColumnField
{
    [Parameter, EditorRequired]
    public ColumnRole Role { get; set; } = null!;

    [Parameter, EditorRequired]
    public FileOutline Outline { get; set; } = null!;

    [Parameter]
    public string? Value { get; set; }

    [Parameter, EditorRequired]
    public Func<string?, Task> Save { get; set; } = null!;

    private string Chosen => Outline.Columns.FirstOrDefault(column => column.Equals(Value, StringComparison.OrdinalIgnoreCase)) ?? "";

    private IEnumerable<string> Columns => Outline.Columns
        .Where(column => column.Length > 0 && (!Role.IsNumber || column == Chosen || Outline.NumericColumns.Contains(column)));
}
