using System.Text.Json;
using System.Text.Json.Serialization;
using CompLoc.App.Workbench.Controls;
using Microsoft.AspNetCore.Components;
using Microsoft.JSInterop;

namespace CompLoc.App.Workbench.Charts;

public sealed partial class Plot() : ScriptedComponent("./js/chart.js")
{
    private static readonly JsonSerializerOptions Json = new(JsonSerializerOptions.Web)
    {
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
    };

    private string? sent;

    [Parameter, EditorRequired]
    public PlotModel Model { get; set; } = null!;

    [Parameter]
    public EventCallback<int> OnPick { get; set; }

    [JSInvokable]
    public Task Picked(int index) => OnPick.InvokeAsync(index);

    protected override async Task UpdateScriptAsync(IJSObjectReference script)
    {
        var json = JsonSerializer.Serialize(Model, Json);
        if (json != sent)
        {
            sent = json;
            await script.InvokeVoidAsync("update", json);
        }
    }
}
