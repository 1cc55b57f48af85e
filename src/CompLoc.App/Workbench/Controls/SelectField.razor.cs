using Microsoft.AspNetCore.Components;

namespace CompLoc.App.Workbench.Controls;

public sealed partial class SelectField<T>
{
    private int? chosen;

    [Parameter, EditorRequired]
    public IReadOnlyList<(T Value, string Text)> Options { get; set; } = [];

    private int Position => chosen ?? Options.ToList().FindIndex(option => Equals(option.Value, Value));

    private async Task ChooseAsync(int position)
    {
        chosen = position;
        await SaveAsync(Options[position].Value);
        chosen = null;
    }
}
