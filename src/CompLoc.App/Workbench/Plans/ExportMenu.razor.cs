using Microsoft.JSInterop;

namespace CompLoc.App.Workbench.Plans;

public sealed partial class ExportMenu(IJSRuntime js)
{
    private static readonly (string Label, string File)[] PlanFiles =
    [
        ("Report, HTML", "report.html"),
        ("Sites, GeoJSON", "sites.geojson"),
        ("Catchments, GeoJSON", "catchments.geojson"),
        ("Demand with shares, GeoJSON", "demand.geojson"),
        ("Sites, CSV", "sites.csv"),
        ("Catchments, CSV", "catchments.csv"),
        ("Demand with shares, CSV", "demand.csv"),
    ];

    private async Task SaveAsync(string url, object? body, string file)
    {
        string? refusal = null;
        await Session.TryAsync(async () =>
        {
            await Study.SettledAsync();
            await using var module = await js.InvokeAsync<IJSObjectReference>("import", "./js/transfer.js");
            refusal = await module.InvokeAsync<string?>("download", Session.Closing, url, body, $"{Study.Name} - {file}");
        });
        Session.Fault ??= refusal;
    }
}
