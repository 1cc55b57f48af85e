using CompLoc.App.Workbench.State;
using Microsoft.AspNetCore.Components;

namespace CompLoc.App.Workbench.Controls;

/// <summary>An input that saves itself, and shows the reason beneath it when its value is refused.</summary>
public abstract class Field<T> : ComponentBase
{
    [Parameter, EditorRequired]
    public string Label { get; set; } = "";

    [Parameter]
    public string? Hint { get; set; }

    [Parameter]
    public T Value { get; set; } = default!;

    [Parameter, EditorRequired]
    public Func<T, Task> Save { get; set; } = null!;

    protected string Id { get; } = $"field-{Guid.NewGuid():N}";

    protected string? Error { get; set; }

    /// <summary>Changes with each refusal, so that a control keyed by it falls back to the saved value.</summary>
    protected int Refusals { get; private set; }

    [Inject]
    private Backend Backend { get; set; } = null!;

    protected async Task SaveAsync(T value)
    {
        Error = await Backend.AttemptAsync(() => Save(value));
        Refusals += Error is null ? 0 : 1;
    }
}
