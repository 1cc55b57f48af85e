using System.Text.Json.Nodes;
using CompLoc.Studies;

namespace CompLoc.Browser.Tests;

public sealed class WhatIfTests(Stage stage) : BrowserTest(stage)
{
    [Fact]
    public async Task Sites_are_opened_closed_and_restaffed_and_each_step_is_undone()
    {
        var run = await OpenTownRunAsync();
        var before = run.Recommended.ToChoices();
        var closed = Enumerable.Range(5, 11).First(number => before.All(site => site.Id != $"s{number}"));
        await Tab.Button("Edit plan").ClickAsync();
        await Expect(Tab.Button("Edit plan")).ToHaveAttributeAsync("aria-pressed", "true");

        await Tab.ClickMapAsync(Town.CandidateAt(closed));
        var servers = await ServersOfAsync($"s{closed}");
        SiteChoice[] opened = [.. before, new($"s{closed}", servers)];
        await Tab.ShowsPlanAsync(await Api.EvaluateAsync(run.Route, opened));

        await Tab.Marker(before[0].Id).ClickAsync();
        await Tab.ShowsPlanAsync(await Api.EvaluateAsync(run.Route, opened[1..]));

        await Tab.Table("The plan's sites").Locator($"tr[data-id=s{closed}] button").ClickAsync();
        for (var more = servers; more < 4; more++)
        {
            await Tab.Button("One server more").ClickAsync();
        }

        await Tab.ShowsPlanAsync(await Api.EvaluateAsync(run.Route, [.. opened[1..^1], new($"s{closed}", 4)]));
        await Expect(Tab.Region("Results")).ToContainTextAsync("A site has 4 servers; it may have 3.");
        await Expect(Tab.Page.Locator("[data-series='Edited plan, which breaks a limit'] path")).ToHaveCountAsync(1);

        for (var edits = 2 + 4 - servers; edits > 0; edits--)
        {
            await Tab.Button("Undo").ClickAsync();
        }

        await Tab.ShowsPlanAsync(run.Recommended);
        await Expect(Tab.Button("Undo")).ToBeHiddenAsync();
        await Expect(Tab.Page.Locator(".chart-diamond path")).ToHaveCountAsync(0);
    }

    [Fact]
    public async Task A_site_is_dropped_dragged_exported_and_pinned_for_the_next_search()
    {
        var run = await OpenTownRunAsync();
        var ruledOut = run.Recommended.Sites[0].Id;
        await Tab.Button("Edit plan").ClickAsync();
        await Expect(Tab.Button("Edit plan")).ToHaveAttributeAsync("aria-pressed", "true");
        await Tab.ClickMapAsync(Town.At(8.5, 3));
        var servers = await ServersOfAsync("placed-1");
        var costBefore = await Tab.Figure("Total cost").InnerTextAsync();

        await Tab.Marker("placed-1").HoverAsync();
        await Tab.Page.Mouse.DownAsync();
        await Tab.PointAtAsync(Town.At(5.5, 9));
        await Tab.Page.Mouse.UpAsync();
        await Expect(Tab.Figure("Total cost")).Not.ToHaveTextAsync(costBefore);

        var exported = JsonNode.Parse(await Tab.ExportTextAsync("Sites, GeoJSON"))!["features"]!.AsArray()
            .Single(feature => (string?)feature!["properties"]!["id"] == "placed-1")!["geometry"]!["coordinates"]!;
        var placed = new SiteChoice("placed-1", servers) { Lon = (double)exported[0]!, Lat = (double)exported[1]! };
        Assert.Equal(Town.At(5.5, 9)[0], placed.Lon!.Value, Town.BlockDegrees / 10);
        Assert.Equal(Town.At(5.5, 9)[1], placed.Lat!.Value, Town.BlockDegrees / 10);
        await Tab.Figure("Market share")
            .ShowsAsync((await Api.EvaluateAsync(run.Route, [.. run.Recommended.ToChoices(), placed])).Metrics.Share);

        await PinAsync("placed-1", "Pin it in", "Pinned in");
        await PinAsync(ruledOut, "Rule it out", "Ruled out");
        var again = await Api.ResultAsync(await Tab.RunAsync("Search again"));

        Assert.NotEmpty(again.Plans);
        Assert.All(again.Plans, plan => Assert.Contains(plan.Sites, site => site.Id == "placed-1"));
        Assert.All(again.Plans, plan => Assert.DoesNotContain(plan.Sites, site => site.Id == ruledOut));
        await Tab.ShowsPlanAsync(again.Plans[again.Recommended!.Value]);
    }

    [Fact]
    public async Task A_plan_made_without_a_run_follows_the_settings()
    {
        var studyId = await Api.CreateAsync(Town.Study, Town.Files);
        await Tab.GoAsync($"/studies/{studyId}");
        await Tab.Button("Plan").ClickAsync();
        await Tab.Page.GetByText("Find a candidate to add").ClickAsync();
        await Tab.Field("Find a candidate").FillAsync("corner 10");
        await Tab.Button("Corner 10").ClickAsync();
        await Tab.Button("Open site").ClickAsync();
        var before = await Api.EvaluateAsync($"studies/{studyId}", [new("s10", 1)]);
        await Tab.ShowsPlanAsync(before);

        await Tab.Button("Back to the settings").ClickAsync();
        await Tab.OpenStepAsync("Costs");
        await Tab.TypeAsync("A server costs", "750");

        await Tab.Figure("Spend").ShowsAsync(before.Metrics.Spend + 250);
    }

    private async Task<int> ServersOfAsync(string siteId) =>
        int.Parse(await Tab.Table("The plan's sites").Locator($"tr[data-id='{siteId}'] td").First.InnerTextAsync(), null);

    private async Task PinAsync(string siteId, string option, string tag)
    {
        var row = Tab.Table("The plan's sites").Locator($"tr[data-id='{siteId}'] button");
        await row.ClickAsync();
        await Expect(row).ToHaveAttributeAsync("aria-pressed", "true");
        await Tab.ChooseAsync("In the next search", option);
        await Expect(Tab.Region("Pins")).ToContainTextAsync(tag);
    }
}
