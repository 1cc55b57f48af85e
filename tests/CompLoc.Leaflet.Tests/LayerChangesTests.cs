using System.Text.Json.Nodes;
using CompLoc.Leaflet.Layers;

namespace CompLoc.Leaflet.Tests;

public sealed class LayerChangesTests
{
    private readonly LayerChanges changes = new();

    [Fact]
    public void Equal_layers_are_not_sent_again_though_their_lists_are_new()
    {
        Assert.Equal(2, changes.MoveTo([Areas(), Sites("a")]).Changed.Count);

        var (order, changed) = changes.MoveTo([Areas(), Sites("a")]);

        Assert.Null(order);
        Assert.Empty(changed);
    }

    [Fact]
    public void Only_the_changed_layer_is_sent()
    {
        changes.MoveTo([Areas(), Sites("a")]);

        var layer = JsonNode.Parse(Assert.Single(changes.MoveTo([Areas(), Sites("b")]).Changed))!;

        Assert.Equal("markers", (string?)layer["kind"]);
        Assert.Equal("b", (string?)layer["markers"]![0]!["id"]);
    }

    [Fact]
    public void A_removed_layer_leaves_the_order_and_is_sent_again_when_it_returns()
    {
        changes.MoveTo([Areas(), Sites("a")]);

        Assert.Equal(["areas"], changes.MoveTo([Areas()]).Order!);
        Assert.Single(changes.MoveTo([Areas(), Sites("a")]).Changed);
    }

    [Fact]
    public void A_shape_layer_has_the_names_that_the_script_reads()
    {
        var layer = JsonNode.Parse(changes.MoveTo([Areas()]).Changed[0])!;

        Assert.Equal("shapes", (string?)layer["kind"]);
        Assert.Equal("/areas", (string?)layer["features"]!["url"]);
        Assert.Equal("Diamond", (string?)layer["style"]!["symbol"]);
        Assert.Equal("ramp", (string?)layer["classes"]!["kind"]);
        Assert.Equal(7, (int?)layer["classes"]!["values"]!["body"]!["plan"]);
    }

    private static ShapeLayer Areas() => new("areas", JsonSource.Get("/areas"), new ShapeStyle { Symbol = PointSymbol.Diamond })
    {
        Classes = new Ramp("share", ["white", "black"]) { Values = JsonSource.Post("/shares", new { Plan = 7 }) },
    };

    private static MarkerLayer Sites(string id) => new("sites", [new Marker(id, new MapPoint(1, 2), "1", "Site")], "red");
}
