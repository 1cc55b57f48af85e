using System.Text.Json;
using CompLoc.App.Hosting;
using CompLoc.App.Workbench.Controls;
using CompLoc.App.Workbench.State;
using Microsoft.AspNetCore.Components;
using Microsoft.JSInterop;

namespace CompLoc.App.Workbench.Running;

/// <summary>Has the browser watch a run at the hub, on a connection that lasts as long as this is on the page.</summary>
public sealed partial class RunWatcher() : ScriptedComponent("./js/run-watcher.js")
{
    private const long MostNewsBytes = 4 << 20;

    private string watchedId = "";

    /// <summary>Empty while there is no run to watch.</summary>
    [Parameter, EditorRequired]
    public string RunId { get; set; } = "";

    [CascadingParameter]
    private Session Session { get; set; } = null!;

    [JSInvokable]
    public Task HeardAtOnce(byte[] json) => HearAsync(JsonSerializer.Deserialize<RunNews>(json, ServiceJson.Options)!);

    [JSInvokable]
    public async Task Heard(IJSStreamReference reference)
    {
        RunNews? news;
        await using (reference)
        {
            await using var stream = await reference.OpenReadStreamAsync(MostNewsBytes);
            news = await JsonSerializer.DeserializeAsync<RunNews>(stream, ServiceJson.Options);
        }

        await HearAsync(news!);
    }

    protected override async Task UpdateScriptAsync(IJSObjectReference script)
    {
        if (watchedId != RunId)
        {
            watchedId = RunId;
            await script.InvokeVoidAsync("watch", RunId);
        }
    }

    private async Task HearAsync(RunNews news)
    {
        if (await Session.Backend.AttemptAsync(() => Session.Runs.HearAsync(news)) is { } fault)
        {
            Session.Fault = fault;
        }
    }
}
