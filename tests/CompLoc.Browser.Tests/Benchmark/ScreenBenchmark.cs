using System.Text.Json.Nodes;
using CompLoc.App.Studies;
using CompLoc.Studies.Definition;

namespace CompLoc.Browser.Tests.Benchmark;

/// <summary>Prints what an analyst waits for. It runs only when asked for, and judges no time.</summary>
public sealed class ScreenBenchmark(Stage stage) : BrowserTest(stage)
{
    private const int Edits = 9;
    private const int CostChanges = 5;

    private readonly List<string> rows = ["| On the screen | Takes |", "|---|---|"];

    [Fact(Explicit = true)]
    public async Task Measure()
    {
        // The shared server and this process are still starting up, and would take the cores from the cold run if it came first.
        await LargeMapAsync();
        await Tab.Page.GotoAsync("about:blank");
        await MontevideoAsync();
        TestContext.Current.TestOutputHelper!.WriteLine(string.Join('\n', rows));
    }

    private static async Task AddStopwatchAsync(Tab tab) =>
        await tab.Page.AddInitScriptAsync(scriptPath: Checkout.PathOf("tests/CompLoc.Browser.Tests/Benchmark/stopwatch.js"));

    private static string Points(int count, int seed)
    {
        var random = new Random(seed);
        return "id,lon,lat,demand\n" + string.Concat(Enumerable.Range(0, count)
            .Select(
                k => $"p{seed}-{k},{10 + (0.4 * random.NextDouble()):F5},{0.4 * random.NextDouble():F5},{random.NextDouble() / 20:F4}\n"));
    }

    private async Task MontevideoAsync()
    {
        using var server = new ServerProcess();
        using var api = new Api(await server.AddressAsync());
        var samples = await api.GetAsync<StudySummary[]>("studies");
        var studyId = samples.Single(study => study.Name.Contains("idle", StringComparison.Ordinal)).Id;
        var tab = await NewTabAsync(api.Address);
        await AddStopwatchAsync(tab);
        await tab.Page.GotoAsync($"/studies/{studyId}");

        const string FirstPlan = "Montevideo, from Run to the first plan on the map";
        rows.Add($"| {FirstPlan}: on a new server, pressed as soon as the page is there | {await FirstFrontAsync(tab):N0} ms |");
        rows.Add($"| {FirstPlan}: second run | {await FirstFrontAsync(tab):N0} ms |");
        await tab.OpenStepAsync("Costs");
        var times = new List<double>();
        for (var change = 1; change <= CostChanges; change++)
        {
            await tab.TypeAsync("A server costs", $"{1500 + (50 * change)}");
            times.Add(await FirstFrontAsync(tab));
        }

        AddMedian($"{FirstPlan}: after a change of costs", times);

        await tab.Button("Edit plan").ClickAsync();
        await Expect(tab.Page.Locator(".map-hint")).ToHaveAttributeAsync("aria-busy", "false");
        var candidates = (await api.GetAsync<JsonNode>($"studies/{studyId}/layers/candidates.geojson"))["features"]!.AsArray();
        await EditAsync(tab, "open a candidate", k => [.. candidates[40 * k]!["geometry"]!["coordinates"]!.AsArray().GetValues<double>()]);

        // Zoomed in, these spots are too far from any candidate to click one.
        await tab.Page.EvaluateAsync("stopwatch.zoomTo(19)");
        await EditAsync(tab, "place a new site", k => [-56.17 + (0.003 * k), -34.88]);
        rows.Add($"| The server's peak memory through all of that | {server.PeakMemoryBytes >> 20:N0} MB |");
        await tab.Page.CloseAsync();
    }

    private static async Task<double> FirstFrontAsync(Tab tab)
    {
        await Expect(tab.Button("Run")).ToBeEnabledAsync();
        var milliseconds = await tab.Page.EvaluateAsync<double>("stopwatch.firstFront()");
        await tab.Button("Stop").ClickAsync();
        await Expect(tab.Status).ToContainTextAsync("Stopped");
        await tab.SettleAsync();
        return milliseconds;
    }

    private void AddMedian(string what, List<double> times) =>
        rows.Add($"| {what} | {times.Order().ElementAt(times.Count / 2):N0} ms (median; worst {times.Max():N0}) |");

    private async Task EditAsync(Tab tab, string what, Func<int, double[]> spot)
    {
        var times = new List<double>();
        for (var k = 0; k < Edits; k++)
        {
            times.Add(await tab.Page.EvaluateAsync<double>("(spot) => stopwatch.edit(spot)", spot(k)));
        }

        AddMedian($"Montevideo, from a click to new figures: {what}", times);
    }

    private async Task LargeMapAsync()
    {
        var study = new StudyFile { Layers = new() { Demand = new() { File = "demand.csv" }, Candidates = new() { File = "sites.csv" } } };
        var studyId = await Api.CreateAsync(
            study, new Dictionary<string, string> { ["demand.csv"] = Points(50_000, 1), ["sites.csv"] = Points(5_000, 2) });
        await AddStopwatchAsync(Tab);
        await Tab.Page.SetViewportSizeAsync(1920, 1080);
        await Tab.GoAsync($"/studies/{studyId}");
        await Expect(Tab.Layer("demand")).ToHaveAttributeAsync("data-features", "50000");

        var own = await Tab.Page.EvaluateAsync<double>("stopwatch.redraw()");
        string[] layers = [$"/api/studies/{studyId}/layers/demand.geojson", $"/api/studies/{studyId}/layers/candidates.geojson"];
        var peer = await Tab.Page.EvaluateAsync<double>("(urls) => stopwatch.redrawPeer(urls)", layers);
        rows.Add($"| Drawing 50,000 demand points and 5,000 candidates, without a GPU | {own:N0} ms |");
        rows.Add($"| The same with Leaflet's own canvas markers | {peer:N0} ms ({peer / own:N1} times as long) |");
    }
}
