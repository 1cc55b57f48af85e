using System.Globalization;
using System.Text.Json.Nodes;
using CompLoc.Studies.Definition;

namespace CompLoc.Browser.Tests;

public sealed class HandOverTests(Stage stage) : BrowserTest(stage)
{
    private const string Markup = "<img src=x onerror=alert(1)>";
    private const string Formula = "=1+1";

    [Fact]
    public async Task An_edited_plan_is_exported_in_every_form()
    {
        var run = await OpenTownRunAsync();
        var kept = run.Recommended.ToChoices().Skip(1).ToList();
        await Tab.Marker(run.Recommended.Sites[0].Id).ClickAsync();
        await Tab.Button("Close site").ClickAsync();
        var edited = await Api.EvaluateAsync(run.Route, kept);
        await Tab.ShowsPlanAsync(edited);

        var catchments = await PropertiesAsync("Catchments, GeoJSON");
        Assert.Equal(edited.Sites.Select(site => site.Id), catchments.Select(area => (string)area["id"]!));
        var demand = await PropertiesAsync("Demand with shares, GeoJSON");
        var captured = demand.Sum(area => (double)area["captured"]!);
        Assert.Equal(edited.Metrics.Share, captured / demand.Sum(area => (double)area["customersPerHour"]!), 1e-6);
        var rows = Lines(await Tab.ExportTextAsync("Sites, CSV")).Skip(1).Select(line => line.Split(','));
        Assert.Equal(edited.Sites.Select(site => (site.Id, $"{site.Servers}")), rows.Select(cells => (cells[0], cells[2])));
        Assert.Equal(1 + run.Result.Plans.Count, Lines(await Tab.ExportTextAsync("The whole front, CSV")).Length);

        var report = await OpenReportAsync();
        await Expect(report.Locator("body")).ToContainTextAsync(edited.Metrics.Cost.ToString("N0", CultureInfo.InvariantCulture));
        await Expect(report.Locator("body")).ToContainTextAsync(edited.Sites[0].Name!);
    }

    [Fact]
    public async Task The_study_zip_opens_as_a_new_study()
    {
        var run = await OpenTownRunAsync();
        var zip = await Tab.ExportAsync("The study with its files, zip");
        await Tab.GoAsync("/");

        await Tab.UploadAsync("Study zip", ("town.zip", zip));

        await Expect(Tab.Status).ToHaveTextAsync("Ready to run");
        Assert.NotEqual(run.StudyId, Tab.StudyId);
        Assert.Empty(StudyFile.Changes(Town.Study, await Api.StudyAsync(Tab.StudyId)));
        await Tab.RunAsync();
        await Tab.ShowsPlanAsync(run.Recommended);
    }

    [Fact]
    public async Task Markup_and_formulas_in_names_stay_text()
    {
        var files = new Dictionary<string, string>(Town.Files)
        {
            ["sites.csv"] = Town.SitesNamed(number => number == 9 ? Formula : Markup),
        };
        await Tab.GoAsync(
            $"/studies/{await Api.CreateAsync(Town.Study with { Name = Markup, Pins = new() { In = ["s6", "s9"] } }, files)}");
        await Tab.PointAtAsync(Town.CandidateAt(10));
        await Expect(Tab.Page.Locator(".map-tooltip strong")).ToHaveTextAsync(Markup);

        await Tab.RunAsync();
        await Expect(Tab.Status).ToContainTextAsync("Proven optimal");
        await Tab.Marker("s6").HoverAsync();

        await Expect(Tab.Page.Locator(".map-tooltip", new() { HasText = "customers an hour" }).Last.Locator("strong"))
            .ToHaveTextAsync(Markup);
        await Expect(Tab.Table("The plan's sites")).ToContainTextAsync(Markup);
        await Expect(Tab.Table("The plan's sites")).ToContainTextAsync(Formula);
        await Expect(Tab.Page.Locator("img[src=x]")).ToHaveCountAsync(0);
        var csv = await Tab.ExportTextAsync("Sites, CSV");
        Assert.Contains(Markup, csv);
        Assert.Contains($"'{Formula}", csv);
        var report = await OpenReportAsync();
        await Expect(report.Locator("td", new() { HasText = Markup }).First).ToBeVisibleAsync();
        await Expect(report.Locator("img[src=x]")).ToHaveCountAsync(0);
    }

    private static string[] Lines(string text) => text.Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries);

    private async Task<List<JsonNode>> PropertiesAsync(string item) =>
        [.. JsonNode.Parse(await Tab.ExportTextAsync(item))!["features"]!.AsArray().Select(feature => feature!["properties"]!)];

    private async Task<IPage> OpenReportAsync()
    {
        var reader = await NewTabAsync();
        await reader.Page.SetContentAsync(await Tab.ExportTextAsync("Report, HTML"));
        return reader.Page;
    }
}
