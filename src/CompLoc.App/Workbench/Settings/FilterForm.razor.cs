using System.Globalization;
using CompLoc.App.Workbench.State;
using CompLoc.Geo.Layers;
using Microsoft.AspNetCore.Components;

namespace CompLoc.App.Workbench.Settings;

/// <summary>A layer's <c>where</c>. In an OpenStreetMap file the columns are tags.</summary>
public sealed partial class FilterForm
{
    private readonly string listId = $"columns-{Guid.NewGuid():N}";
    private string column = "";
    private string test = "is";
    private string value = "";
    private string? error;

    [Parameter, EditorRequired]
    public IReadOnlyList<FeatureFilter> Filters { get; set; } = [];

    [Parameter, EditorRequired]
    public IReadOnlyList<string> Columns { get; set; } = [];

    [Parameter]
    public bool IsOsm { get; set; }

    [Parameter, EditorRequired]
    public Func<IReadOnlyList<FeatureFilter>, Task> Save { get; set; } = null!;

    [Inject]
    private Backend Backend { get; set; } = null!;

    private static string Describe(FeatureFilter filter) => filter switch
    {
        { AnyOf: { } values } => $"{filter.Column} is {string.Join(" or ", values)}",
        { Min: { } min, Max: { } max } => $"{filter.Column} is from {min} to {max}",
        { Min: { } min } => $"{filter.Column} is at least {min}",
        _ => $"{filter.Column} is at most {filter.Max}",
    };

    private FeatureFilter[] Others(string name) => [.. Filters.Where(filter => filter.Column != name)];

    private async Task AddAsync()
    {
        var name = column.Trim();
        var isNumber = double.TryParse(value, NumberStyles.Float, CultureInfo.InvariantCulture, out var number);
        if (test != "is" && !isNumber)
        {
            error = "Type a number such as 1 or 2.5.";
            return;
        }

        var range = Filters.FirstOrDefault(filter => filter.Column == name && filter.AnyOf is null) ?? new(name);
        var added = test switch
        {
            "min" => range with { Min = number },
            "max" => range with { Max = number },
            _ => new(name) { AnyOf = value.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries) },
        };
        await SaveAsync([.. Others(name), added]);
        (column, value) = error is null ? ("", "") : (column, value);
    }

    private async Task SaveAsync(FeatureFilter[] filters) => error = await Backend.AttemptAsync(() => Save(filters));
}
