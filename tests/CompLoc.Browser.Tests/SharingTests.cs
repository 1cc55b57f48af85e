using System.Text.RegularExpressions;

namespace CompLoc.Browser.Tests;

public sealed partial class SharingTests(Stage stage) : BrowserTest(stage)
{
    [Fact]
    public async Task A_study_is_private_until_shared_and_a_viewer_cannot_change_it()
    {
        // Allowing any other host turns sign-in on. The test still talks to loopback alone.
        using var server = new ServerProcess(("AllowedHosts", "127.0.0.1;team.test"), ("Sample", "false"));
        var address = await server.AddressAsync();
        var (owner, colleague) = (await NewTabAsync(address), await NewTabAsync(address));
        await JoinAsync(owner, await server.PrintedAsync(FirstLink()), "owner@team.test");
        await owner.Page.GetByRole(AriaRole.Link, new() { Name = "Account" }).ClickAsync();
        await owner.Field("Email address").FillAsync("colleague@team.test");
        await owner.Button("Invite").ClickAsync();
        await JoinAsync(colleague, await owner.Page.InnerTextAsync("#secret"), null);
        await owner.GoAsync("/");
        await owner.Page.GetByText("Serve the most customers for my budget").ClickAsync();
        await owner.UploadAsync("Demand file", "blocks.geojson", Town.Files["blocks.geojson"]);
        await owner.RunAsync();

        await colleague.GoAsync($"/studies/{owner.StudyId}");
        await Expect(colleague.Page.GetByRole(AriaRole.Heading)).ToHaveTextAsync("This study cannot be opened");

        await owner.MenuAsync("Study", "Share");
        await owner.Field("Email address").FillAsync("colleague@team.test");
        await owner.Button("Share").ClickAsync();
        await Expect(owner.Button("Stop sharing with colleague@team.test")).ToBeVisibleAsync();
        await Expect(owner.Status).ToContainTextAsync("run 1");
        await owner.IsSoundAsync();
        await colleague.GoAsync($"/studies/{owner.StudyId}");

        await Expect(colleague.Region("Messages")).ToContainTextAsync("shared with you to view");
        await Expect(colleague.Figure("Spend")).ToHaveTextAsync(await owner.Figure("Spend").InnerTextAsync());
        await Expect(colleague.Button("Run")).ToBeDisabledAsync();
        await Expect(colleague.Field("Open at most")).ToBeDisabledAsync();
        await Expect(colleague.Button("Keep plan")).ToHaveCountAsync(0);
        await Task.WhenAll(owner.Page.CloseAsync(), colleague.Page.CloseAsync());
    }

    private static async Task JoinAsync(Tab tab, string link, string? email)
    {
        await tab.Page.GotoAsync(new Uri(link).PathAndQuery);
        if (email is not null)
        {
            await tab.Page.Locator("input[name=email]").FillAsync(email);
        }

        await tab.Page.Locator("input[name=password]").FillAsync("a long enough phrase");
        await tab.Button("Continue").ClickAsync();
        await Expect(tab.Page.GetByRole(AriaRole.Heading, new() { Name = "Your studies" })).ToBeVisibleAsync();
    }

    [GeneratedRegex(@"first administrator at (\S+)")]
    private static partial Regex FirstLink();
}
