using CompLoc.Studies.Definition;

namespace CompLoc.Browser.Tests;

public sealed class MapDrawingTests(Stage stage) : BrowserTest(stage)
{
    private const string ColourAt = """
        async ([lon, lat]) => {
          const element = document.querySelector(".leaflet-map");
          const { findMap } = await import("/_content/CompLoc.Leaflet/map.js");
          const { x, y } = findMap(element).leaflet.latLngToContainerPoint([lat, lon]);
          const canvas = element.querySelector("[data-layer=demand]");
          const [outer, own] = [element, canvas].map((each) => each.getBoundingClientRect());
          const [r, g, b, a] = canvas.getContext("2d").getImageData(outer.left + x - own.left, outer.top + y - own.top, 1, 1).data;
          return a === 0 ? "" : "#" + [r, g, b].map((part) => part.toString(16).padStart(2, "0")).join("");
        }
        """;

    /// <summary>Few points are drawn as paths and many by copying pixels.</summary>
    [Theory]
    [InlineData(10)]
    [InlineData(50)]
    public async Task Points_are_drawn_in_their_place_and_colour_in_both_themes(int side)
    {
        var rows = Enumerable.Range(0, side * side).Select(k => $"{string.Join(',', Town.At(k % side, k / side))},{k + 1}\n");
        var study = new StudyFile { Layers = new() { Demand = new() { File = "points.csv" } } };
        var files = new Dictionary<string, string> { ["points.csv"] = "lon,lat,demand\n" + string.Concat(rows) };
        await Tab.GoAsync($"/studies/{await Api.CreateAsync(study, files)}");

        await ShowsRampAsync(side);
        await Tab.Button("Switch between light and dark").ClickAsync();
        await Expect(Tab.Page.Locator("html")).ToHaveAttributeAsync("data-theme", "dark");
        await ShowsRampAsync(side);
    }

    private async Task ShowsRampAsync(int side)
    {
        Assert.Equal(await ThemeAsync("--demand-0"), await Tab.Page.EvaluateAsync<string>(ColourAt, Town.At(2, 0)));
        Assert.Equal(await ThemeAsync("--demand-4"), await Tab.Page.EvaluateAsync<string>(ColourAt, Town.At(2, side - 1)));
        Assert.Equal("", await Tab.Page.EvaluateAsync<string>(ColourAt, Town.At(2, -1)));
    }

    private Task<string> ThemeAsync(string name) =>
        Tab.Page.EvaluateAsync<string>("(name) => getComputedStyle(document.documentElement).getPropertyValue(name)", name);
}
