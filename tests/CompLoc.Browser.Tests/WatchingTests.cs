using System.Text.Json;
using CompLoc.Studies.Definition;

namespace CompLoc.Browser.Tests;

/// <summary>How a tab follows live runs, and the work that it must not do while one is under way.</summary>
public sealed class WatchingTests(Stage stage) : BrowserTest(stage)
{
    private const string KeepSockets = """
        window.hubSockets = [];
        window.WebSocket = class extends WebSocket {
          constructor(url, protocols) {
            super(url, protocols);
            if (url.includes("/hubs/runs")) {
              this.addEventListener("message", () => hubSockets.push(this), { once: true });
            } else {
              window.circuitSocket = this;
            }
          }
        };
        """;

    private const string CountRedraws = """
        window.redraws = 0;
        new MutationObserver((changes) => (redraws += changes.length))
          .observe(document.querySelector(".leaflet-overlay-pane"), { subtree: true, attributeFilter: ["width"] });
        """;

    private const string AnimatedProperties = """
        document.getAnimations()
          .filter((animation) => animation.effect.getTiming().iterations === Infinity)
          .flatMap((animation) => animation.effect.getKeyframes().flatMap(Object.keys))
        """;

    [Fact]
    public async Task Runs_follow_each_other_on_a_connection_that_opens_with_the_page()
    {
        await OpenEndlessTownAsync();

        for (var number = 1; number <= 3; number++)
        {
            await RunUntilFrontAsync();
            await Tab.Button("Stop").ClickAsync();
            await Expect(Tab.Status).ToContainTextAsync($"Stopped · run {number}");
        }

        Assert.Equal(1, await HubSocketsAsync());
    }

    [Fact]
    public async Task A_lost_connection_is_made_again_before_a_run_and_during_one()
    {
        await OpenEndlessTownAsync();
        await CutHubAsync();
        var runId = await RunUntilFrontAsync();

        await CutHubAsync();
        await Api.StopAsync(runId);

        var result = await Api.ResultAsync(runId);
        await Expect(Tab.Status).ToContainTextAsync("Stopped");
        await Tab.ShowsPlanAsync(result.Plans[result.Recommended!.Value]);
        Assert.Equal(3, await HubSocketsAsync());
    }

    [Fact]
    public async Task A_tab_that_loses_its_circuit_for_a_moment_still_hears_of_the_end()
    {
        await OpenEndlessTownAsync();
        var runId = await RunUntilFrontAsync();
        await Expect(Tab.Front).ToBeVisibleAsync();

        // Blazor complains of the lost connection, in words that depend on the moment.
        Tab.ExpectedError = "";

        // The pick is news for the circuit, sent just as it goes.
        await Tab.Front.EvaluateAsync("""
            (front) => {
              circuitSocket.close();
              front.dispatchEvent(new KeyboardEvent("keydown", { key: "Home" }));
            }
            """);
        await Api.StopAsync(runId);

        await Expect(Tab.Status).ToContainTextAsync("Stopped");
        await Expect(Tab.Markers).ToHaveCountAsync(1);
    }

    [Fact]
    public async Task Turning_to_another_live_run_shows_that_one_alone()
    {
        var studyId = await OpenEndlessTownAsync();
        var first = await RunUntilFrontAsync();
        await Tab.TypeAsync("Open at most", "1");
        await Eventually.TrueAsync(async () => (await Api.StudyAsync(studyId)).Limits.MaxSites == 1, "the limit to be saved");
        var second = await Api.StartAsync(studyId);
        await Tab.Front.PressAsync("End");
        await Expect(Tab.Markers).ToHaveCountAsync(3);

        await Tab.MenuAsync("Runs", "Run 2");
        await Expect(Tab.Markers).ToHaveCountAsync(1);
        await Api.StopAsync(first);
        await Api.EndedAsync(first);
        await Expect(Tab.Status).ToContainTextAsync("Searching");
        await Tab.Button("Stop").ClickAsync();

        var result = await Api.ResultAsync(second);
        await Expect(Tab.Status).ToContainTextAsync("Stopped · run 2");
        await Tab.ShowsPlanAsync(result.Plans[result.Recommended!.Value]);
    }

    [Fact]
    public async Task A_live_plan_too_large_for_one_message_is_shown()
    {
        const int Sites = 160;
        var rows = Enumerable.Range(0, Sites).Select(k => $"s{k},{string.Join(',', Town.At(k % 13, k / 13))}\n");
        var files = new Dictionary<string, string>(Town.Files) { ["sites.csv"] = "id,lon,lat\n" + string.Concat(rows) };
        var pins = new PinsSection { In = [.. Enumerable.Range(0, Sites).Select(k => $"s{k}")] };
        var study = Town.Endless with { Limits = new() { MaxSites = Sites }, Pins = pins, Travel = new() };
        await Tab.GoAsync($"/studies/{await Api.CreateAsync(study, files)}");

        var runId = await RunUntilFrontAsync();

        await Expect(Tab.Markers).ToHaveCountAsync(Sites);
        await Tab.Button("Stop").ClickAsync();
        var plan = (await Api.ResultAsync(runId)).Plans[0];
        Assert.True(JsonSerializer.SerializeToUtf8Bytes(plan).Length > 32 << 10);
    }

    [Fact]
    public async Task A_new_run_draws_no_layer_again_but_a_new_shading_does()
    {
        await OpenEndlessTownAsync();
        await RunUntilFrontAsync();
        await Tab.Button("Stop").ClickAsync();
        await Expect(Tab.Status).ToContainTextAsync("Stopped · run 1");
        await Tab.SettleAsync();
        await Tab.Page.EvaluateAsync(CountRedraws);

        await RunUntilFrontAsync();
        await Tab.Button("Stop").ClickAsync();
        await Expect(Tab.Status).ToContainTextAsync("Stopped · run 2");

        Assert.Equal(0, await Tab.Page.EvaluateAsync<int>("redraws"));
        await Tab.ChooseAsync("Shade the map by", "Shade by your share");
        await Eventually.TrueAsync(async () => await Tab.Page.EvaluateAsync<int>("redraws") > 0, "the demand to be drawn again");
    }

    [Fact]
    public async Task Waiting_animates_nothing_that_needs_layout_or_paint()
    {
        using var server = new ServerProcess(("ConcurrentRuns", "1"), ("ThreadsPerRun", "1"), ("Sample", "false"));
        using var api = new Api(await server.AddressAsync());
        var studyId = await api.CreateAsync(Town.Endless, Town.Files);
        await api.StartAsync(studyId);
        var tab = await NewTabAsync(api.Address);

        await tab.Page.GotoAsync($"/studies/{studyId}/runs/{await api.StartAsync(studyId)}");

        await Expect(tab.Status).ToContainTextAsync("Queued");
        await Expect(tab.Page.Locator(".mud-progress-linear, .mud-progress-circular")).ToHaveCountAsync(2);
        var animated = await tab.Page.EvaluateAsync<string[]>(AnimatedProperties);
        Assert.Equal(["transform"], animated.Except(["offset", "computedOffset", "easing", "composite"]));
        await tab.Page.CloseAsync();
    }

    private async Task<string> OpenEndlessTownAsync()
    {
        var studyId = await Api.CreateAsync(Town.Endless, Town.Files);
        await Tab.Page.AddInitScriptAsync(KeepSockets);
        await Tab.GoAsync($"/studies/{studyId}");
        await Eventually.TrueAsync(async () => await HubSocketsAsync() == 1, "the hub to be connected");
        return studyId;
    }

    private async Task<string> RunUntilFrontAsync()
    {
        var runId = await Tab.RunAsync();
        await Expect(Tab.PlanTitle).ToContainTextAsync("so far");
        return runId;
    }

    private Task<int> HubSocketsAsync() => Tab.Page.EvaluateAsync<int>("hubSockets.length");

    private async Task CutHubAsync() => await Tab.Page.EvaluateAsync("hubSockets.at(-1).close()");
}
