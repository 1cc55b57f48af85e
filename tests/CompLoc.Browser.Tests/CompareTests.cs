using CompLoc.App.Studies;
using CompLoc.Studies.Definition;

namespace CompLoc.Browser.Tests;

public sealed class CompareTests(Stage stage) : BrowserTest(stage)
{
    [Fact]
    public async Task Plans_of_two_runs_stand_side_by_side_and_the_history_says_what_changed()
    {
        var run = await OpenTownRunAsync();
        await KeepAsync("Careful");
        await Tab.TypeAsync("Open at most", "4");
        var second = await Api.ResultAsync(await Tab.RunAsync());
        await Tab.ShowsPlanAsync(second.Plans[second.Recommended!.Value]);
        await Tab.Front.PressAsync("End");
        await Tab.ShowsPlanAsync(second.Plans[^1]);
        await KeepAsync("Bold");

        await Tab.Button("Compare").ClickAsync();

        var (careful, bold) = (run.Recommended, second.Plans[^1]);
        var table = Tab.Table("Plans side by side");
        await table.Row("Spend").ShowsAllAsync(careful.Metrics.Spend, bold.Metrics.Spend);
        await table.Row("Market share").ShowsAllAsync(careful.Metrics.Share, bold.Metrics.Share);
        var onlyBold = bold.Sites.ExceptBy(careful.Sites.Select(site => site.Id), site => site.Id).First();
        await Expect(table.Row(onlyBold.Name!).Locator("td")).ToHaveTextAsync(["–", $"{onlyBold.Servers}"]);
        await Expect(Tab.Markers).ToHaveCountAsync(careful.Sites.UnionBy(bold.Sites, site => site.Id).Count());
        await Expect(Tab.Button($"B: {onlyBold.Name}")).ToBeVisibleAsync();
        Assert.Equal(
            ["Bold", "Careful"], (await Api.GetAsync<KeptPlan[]>($"studies/{run.StudyId}/plans")).Select(plan => plan.Name).Order());
        await Tab.IsSoundAsync();

        await Tab.Button("Open Careful").ClickAsync();
        await Tab.ShowsPlanAsync(careful);
        await Tab.MenuAsync("Runs", "Most sites: 3 → 4");
        await Expect(Tab.Status).ToContainTextAsync("run 2");
    }

    [Fact]
    public async Task A_study_is_duplicated_and_the_copy_deleted()
    {
        var studyId = await Api.CreateAsync(Town.Study, Town.Files);
        await Tab.GoAsync($"/studies/{studyId}");

        await Tab.MenuAsync("Study", "Duplicate");

        await Expect(Tab.Field("Study name")).Not.ToHaveValueAsync("Grid town");
        await Expect(Tab.Layer("demand")).ToHaveAttributeAsync("data-features", "144");
        var copyId = Tab.StudyId;
        Assert.Equal(["name"], StudyFile.Changes(Town.Study, await Api.StudyAsync(copyId)).Select(change => change.Key));

        await Tab.SettleAsync();
        await Tab.MenuAsync("Study", "Delete");
        await Tab.Button("Delete").ClickAsync();

        await Expect(Tab.Page.Locator($"a[href='studies/{studyId}']")).ToBeVisibleAsync();
        await Expect(Tab.Page.Locator($"a[href='studies/{copyId}']")).ToHaveCountAsync(0);
    }

    private async Task KeepAsync(string name)
    {
        await Tab.Button("Keep plan").ClickAsync();
        await Tab.Field("Plan name").FillAsync(name);
        await Tab.Button("Keep").ClickAsync();
        await Expect(Tab.Button("Keep plan")).ToBeVisibleAsync();
    }
}
