using System.Text.Json.Nodes;
using CompLoc.Geo.Layers;
using CompLoc.Geo.Roads;
using CompLoc.Geo.Travel;

namespace CompLoc.Geo.Tests.Roads;

public class RoadCasesTests
{
    private static readonly string Cases = Checkout.PathOf("tests/cases/roads");

    public static TheoryData<string> Names => [.. new DirectoryInfo(Cases).GetDirectories().Select(folder => folder.Name)];

    [Theory]
    [MemberData(nameof(Names))]
    public void A_small_network_gives_the_times_that_its_geometry_dictates(string name)
    {
        var (study, expected) = (ReadJson("study.json"), ReadJson("expected.json"));
        var (homes, sites) = (ReadPlaces("demand", PlaceKind.Demand), ReadPlaces("candidates", PlaceKind.Sites));
        var source = new RoadSource(SourceOf(study["travel"]!["roads"]))
        {
            Mode = Enum.Parse<TravelMode>((string)study["travel"]!["mode"]!, ignoreCase: true),
        };
        TravelTimes Compute() => new RoadTravel(source, TravelCache.None).Times(homes, [sites]);

        if ((string?)expected["refusal"] is { } refusal)
        {
            Assert.Contains(refusal, Assert.Throws<InputException>(Compute).Message, StringComparison.OrdinalIgnoreCase);
            return;
        }

        var times = Compute();
        Assert.NotEmpty(expected["minutes"]!.AsArray());
        foreach (var trip in expected["minutes"]!.AsArray())
        {
            var minutes = Town.Column(times, sites.Ids.ToList().IndexOf((string)trip![1]!))[homes.Ids.ToList().IndexOf((string)trip[0]!)];
            Assert.Equal((double?)trip[2] ?? double.PositiveInfinity, minutes, 0.002);
        }

        foreach (var word in expected["warns"]?.AsArray() ?? [])
        {
            Assert.Contains(times.Warnings, warning => warning.Message.Contains((string)word!, StringComparison.Ordinal));
        }

        JsonNode ReadJson(string file) => JsonNode.Parse(File.ReadAllText(Path.Combine(Cases, name, file)))!;

        LayerSource SourceOf(JsonNode? file) => new(Path.Combine(Cases, name, (string)file!));

        PointSet ReadPlaces(string layer, PlaceKind kind)
        {
            var places = PlaceReader.Read(SourceOf(study["layers"]![layer]!["file"]), kind).Places;
            return new PointSet(layer, [.. places.Select(place => place.Id)], [.. places.Select(place => place.Location!.Value)]);
        }
    }
}
