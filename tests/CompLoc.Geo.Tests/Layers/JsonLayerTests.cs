using CompLoc.Geo.Layers;

namespace CompLoc.Geo.Tests.Layers;

public sealed class JsonLayerTests : LayerTestBase
{
    private const string A = "{'type':'Feature','properties':{'id':'a'},'geometry':{'type':'Point','coordinates':[10,50]}}";
    private const string B = "{'geometry':{'coordinates':['10.5','50',3,null],'type':'point'},'id':'b','properties':null}";

    [Theory]
    [InlineData("{'features':[" + A + "," + B + ",],'type':'FeatureCollection','crs':null}")]
    [InlineData("// export\n{'properties':{'title':'x'},'bbox':[1,2,3,4],'features':[" + A + "," + B + "]}")]
    [InlineData("[" + A + "," + B + "]")]
    [InlineData(A + "\r\n" + B)]
    [InlineData(A + ",\n" + B)]
    [InlineData("\u001E" + A + "\n\u001E" + B + "\n")]
    [InlineData("{'features':[" + A + "]}{'features':[" + B + "]}")]
    [InlineData("[{'id':'a','lon':10,'lat':50,'type':'bank'},{'id':'b','lon':10.5,'lat':50,'rating':NaN}]")]
    [InlineData("{'objectIdFieldName':'K','features':[{'attributes':{'K':'a'},'geometry':{'x':10,'y':50}},"
        + "{'attributes':{'K':'b'},'geometry':{'points':[[10.5,50]]}}]}")]
    public void Every_container_gives_its_features(string text) => Assert.Equal(
        [("a", new LonLat(10, 50)), ("b", new LonLat(10.5, 50))],
        Sites(Json(text)).Places.Select(place => (place.Id, place.Location!.Value)));

    [Theory]
    [InlineData("{'type':'Polygon','coordinates':[[[0,0],[2,0],[2,2],[0,2]]]}", 1, 1)] // left open
    [InlineData("{'type':'MultiPolygon','coordinates':[[[[0,0],[4,0],[4,4],[0,4],[0,0]]],[],[[[5,1],[6,1],[6,3],[5,3]]]]}", 43.0 / 18, 2)]
    [InlineData("{'type':'GeometryCollection','geometries':[{'type':'Point','coordinates':[3,4]}]}", 3, 4)]
    [InlineData("{'type':'MultiPoint','coordinates':[[1,1],[3,2]]}", 2, 1.5)]
    [InlineData("{'type':'LineString','coordinates':[[1,1],[1,4],[2,4]]}", 1, 3)]
    [InlineData("{'rings':[[[3,1],[3,3],[4,3],[4,1],[3,1]],[[0,0],[0,4],[5,4],[5,0],[0,0]]]}", 43.0 / 18, 2)] // the hole first
    public void A_shape_stands_for_its_middle(string geometry, double lon, double lat) =>
        AssertNear(lon, lat, Sites(Feature(geometry)).Places[0]);

    [Fact]
    public void A_polygon_whose_centroid_is_outside_stands_for_an_inner_point()
    {
        var place = Sites(Feature("{'type':'Polygon','coordinates':[[[0,0],[9,0],[9,1],[1,1],[1,8],[9,8],[9,9],[0,9],[0,0]]]}")).Places[0];

        Assert.False(place.Shape!.Contains(place.Shape.Centroid));
        Assert.True(place.Shape.Contains(new NetTopologySuite.Geometries.Point(place.Location!.Value.Lon, place.Location.Value.Lat)));
    }

    [Theory]
    [InlineData("{'type':'Point','coordinates':[10]}", "lacks")]
    [InlineData("{'type':'Point','coordinates':[NaN,50]}", "'NaN'")]
    [InlineData("{'type':'Polygon','coordinates':[[1,2],[3,4]]}", "nested")]
    [InlineData("{'type':'Circle','coordinates':[1,2]}", "'circle'")]
    [InlineData("{'curveRings':[]}", "curves")]
    public void Bad_geometry_is_refused_by_the_id_that_follows_it(string geometry, string cause) =>
        AssertRefused(() => Sites(Feature(geometry)), "line 2, id 'f7'", cause);

    [Theory]
    [InlineData("null")]
    [InlineData("{'type':'Point','coordinates':[]}")]
    [InlineData("{'type':'Point','coordinates':[null,null]}")]
    [InlineData("{'x':'NaN','y':'NaN'}")]
    public void A_feature_with_no_position_is_skipped_aloud(string geometry)
    {
        var layer = Sites(Json($"[{A},{{'id':'lost','geometry':{geometry}}}]"));

        Assert.Equal(["a"], Ids(layer));
        AssertWarns(layer.Warnings, "skipped-features", "'lost'");
    }

    [Theory]
    [InlineData("{'version':1,'layers':{}}", "not GeoJSON")]
    [InlineData("{'type':'Topology','objects':{}}", "TopoJSON")]
    [InlineData("[[10,50]]", "not GeoJSON")]
    [InlineData("{'features':[\n" + A + "\n" + B + "]}", "line 3")]
    [InlineData("{'features':[" + A + "],'crs':{'type':'link','properties':{'href':'data.crs'}}}", "'data.crs'")]
    public void Other_JSON_is_refused(string text, string cause) => AssertRefused(() => Sites(Json(text)), cause);

    [Fact]
    public void Numeric_ids_become_text_without_rounding()
    {
        var layer = Sites(Json("[{'id':12.0,'x':1,'y':1},{'id':5221390301001263407,'x':1,'y':1},{'id':5221390301001263408,'x':1,'y':2}]"));

        Assert.Equal(["12", "5221390301001263407", "5221390301001263408"], Ids(layer));
    }

    [Fact]
    public void A_page_of_a_larger_query_is_pointed_out() =>
        AssertWarns(Sites(Json($"{{'features':[{A}],'exceededTransferLimit':true}}")).Warnings, "partial-layer");

    [Fact]
    public void The_sample_city_keeps_its_credit_and_its_shapes()
    {
        var layer = Demand(new LayerSource(Path.Combine(Checkout.Montevideo, "demand.geojson")));

        Assert.Equal(2415, layer.Places.Count(place => place.Shape is not null));
        Assert.Contains("OpenStreetMap", layer.Attribution, StringComparison.Ordinal);
        AssertWarns(layer.Warnings, "guessed-field", "'addresses'");
    }

    private LayerSource Feature(string geometry) => Json($"{{'features':[\n{{'geometry':{geometry},'properties':{{'id':'f7'}}}}]}}");
}
