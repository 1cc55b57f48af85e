using Microsoft.AspNetCore.Components;
using Microsoft.JSInterop;

namespace CompLoc.App.Workbench.Controls;

/// <summary>A component with a counterpart in the browser, made by its module's <c>attach(element, listener)</c>.</summary>
public abstract class ScriptedComponent(string modulePath) : ComponentBase, IAsyncDisposable
{
    private DotNetObjectReference<ScriptedComponent>? self;
    private bool isDisposed;

    protected ElementReference Element { get; set; }

    protected IJSObjectReference? Script { get; private set; }

    [Inject]
    private IJSRuntime Js { get; set; } = null!;

    public async ValueTask DisposeAsync()
    {
        GC.SuppressFinalize(this);
        isDisposed = true;
        var closing = Script;
        Script = null;
        try
        {
            if (closing is not null)
            {
                await closing.InvokeVoidAsync("dispose");
                await closing.DisposeAsync();
            }
        }
        catch (Exception error) when (IsTabGone(error))
        {
            // The script went with its tab.
        }

        self?.Dispose();
    }

    /// <summary>Called after each render, once the script is there.</summary>
    protected virtual Task UpdateScriptAsync(IJSObjectReference script) => Task.CompletedTask;

    protected override async Task OnAfterRenderAsync(bool firstRender)
    {
        try
        {
            if (firstRender)
            {
                await using var module = await Js.InvokeAsync<IJSObjectReference>("import", modulePath);
                self = isDisposed ? null : DotNetObjectReference.Create(this);
                Script = isDisposed ? null : await module.InvokeAsync<IJSObjectReference?>("attach", Element, self);
            }

            if (Script is not null && !isDisposed)
            {
                await UpdateScriptAsync(Script);
            }
        }
        catch (Exception error) when (IsTabGone(error))
        {
            // Nothing is left to update.
        }
    }

    private static bool IsTabGone(Exception error) => error is JSDisconnectedException or TaskCanceledException;
}
