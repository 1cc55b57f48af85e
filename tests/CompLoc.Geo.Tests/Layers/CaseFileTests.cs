using System.Text.Json.Nodes;
using CompLoc.Geo.Layers;

namespace CompLoc.Geo.Tests.Layers;

/// <summary>One demand layer, saved in many ways, reads the same; a broken one is refused with its cause.</summary>
public sealed class CaseFileTests : LayerTestBase
{
    private static readonly JsonNode Expected = JsonNode.Parse(File.ReadAllText(Case("expected.json")))!;

    public static TheoryData<string> Sound => Files(refused: false);

    public static TheoryData<string> Broken => Files(refused: true);

    [Theory]
    [MemberData(nameof(Sound))]
    public void Every_form_gives_the_same_places(string file)
    {
        var notes = Expected["files"]![file]!;
        var layer = Demand(new LayerSource(Case(file)) { Crs = (string?)notes["flags"]?[1] });

        var places = Expected["places"]!.AsArray();
        Assert.Equal(
            places.Select(place => ((string)place!["id"]!, (string?)place["name"], (double)place["demand"]!)),
            layer.Places.Select(place => (place.Id, place.Name, place.Demand)));
        foreach (var (place, right) in layer.Places.Zip(places))
        {
            AssertNear((double)right!["lon"]!, (double)right["lat"]!, place, (double?)notes["metres"] ?? 1);
        }

        var warned = string.Concat(layer.Warnings.Select(warning => warning.Message));
        Assert.All(notes["warns"]?.AsArray() ?? [], word => Assert.Contains((string)word!, warned, StringComparison.Ordinal));
    }

    [Theory]
    [MemberData(nameof(Sound))]
    public void The_format_is_told_by_content_and_not_by_name(string file)
    {
        var crs = (string?)Expected["files"]![file]!["flags"]?[1];

        Assert.Equal(6, Demand(Write("download", File.ReadAllBytes(Case(file))) with { Crs = crs }).Places.Count);
    }

    [Theory]
    [MemberData(nameof(Broken))]
    public void A_broken_file_is_refused_with_its_cause(string file)
    {
        var refusal = Assert.Throws<InputException>(() => Demand(new LayerSource(Case(file))));

        Assert.StartsWith(file, refusal.Place, StringComparison.Ordinal);
        Assert.Contains(
            Expected["files"]![file]!["refusal"]!.AsArray(),
            word => refusal.Message.Contains((string)word!, StringComparison.OrdinalIgnoreCase));
    }

    [Theory]
    [InlineData("refuse-1.csv", "population")]
    [InlineData("refuse-2.zip", "population")]
    [InlineData("refuse-6.geojson", "adults,visitors")]
    public void An_outline_is_given_where_the_layer_awaits_a_choice(string file, string numeric)
    {
        var outline = FileOutline.Of(new LayerSource(Case(file)));

        Assert.Equal(6, outline.Count);
        Assert.Equal("id", outline.GuessedFields["id"]);
        Assert.Equal(numeric.Split(','), outline.NumericColumns.Except(["X", "Y"]));
    }

    private static TheoryData<string> Files(bool refused) =>
        [.. Expected["files"]!.AsObject().Where(file => file.Value!["refusal"] is not null == refused).Select(file => file.Key)];
}
