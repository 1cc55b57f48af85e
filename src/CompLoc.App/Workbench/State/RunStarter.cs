using CompLoc.App.Runs;
using CompLoc.Core.Search;
using Microsoft.AspNetCore.Components;

namespace CompLoc.App.Workbench.State;

/// <summary>Starts runs and goes to their address, which is what opens them.</summary>
internal sealed class RunStarter(Session session, NavigationManager navigation)
{
    private bool isStarting;

    public bool CanStart => session.Study is { CanEdit: true, File.Layers.Demand: not null } && !session.Runs.IsLive && !isStarting;

    public Task RunAsync() => GoAsync(async () => session.Runs.AddressOf(await StartAsync(null)));

    public Task RunBothAlgorithmsAsync() =>
        GoAsync(async () => $"{session.Runs.AddressOf(await StartAsync(Algorithm.Nsga2))}?with={await StartAsync(Algorithm.Nrga)}");

    private async Task GoAsync(Func<Task<string>> start)
    {
        if (CanStart)
        {
            isStarting = true;
            await session.TryAsync(async () => navigation.NavigateTo(await start()));
            isStarting = false;
            session.Notify();
        }
    }

    private async Task<string> StartAsync(Algorithm? algorithm)
    {
        await session.Study.SettledAsync();
        var overrides = algorithm is null ? null : new SearchOverrides { Algorithm = algorithm };
        return (await session.Backend.Runs.StartAsync(session.Backend.Caller, session.Study.Id, overrides)).Id;
    }
}
