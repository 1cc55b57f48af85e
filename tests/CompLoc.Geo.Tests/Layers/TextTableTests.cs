using CompLoc.Geo.Layers;

namespace CompLoc.Geo.Tests.Layers;

public sealed class TextTableTests : LayerTestBase
{
    private const string Header = "id,lon,lat,pop\n", Rows = "01,10.5,50.25,7\n02,10.6,50.35,8.5\n";

    [Theory]
    [InlineData("id,lon,lat,pop\r01,10.5,50.25,7\r02,10.6,50.35,8.5")]
    [InlineData("id,lon,lat,pop\r\n01,10.5,50.25,7\n   \r\n,,,\n02,10.6,50.35,8.5\r\n\u001A")]
    [InlineData("sep=;\nid;lon;lat;pop\n01;10,5;50,25;7\n02;10,6;50,35;8,5\n")]
    [InlineData("ID | Lon | Lat | POP\n01 | 10.5 | 50.25 | 7\n02 | 10.6 | 50.35 | 8.5\n")]
    [InlineData("id\tlon\tlat\tpop\t\n01\t10,5\t50,25\t7\t\n02\t10,6\t50,35\t8,5\t\n")]
    [InlineData("\"id\", \"lon\", \"lat\", \"pop\"\n\"01\", \"10.5\", \"50.25\", \"7\"\n=\"02\", 10.6, 50.35, 8.5\n")]
    [InlineData("Report; final\nName,Jane\nRows,2\n\n" + Header + Rows)]
    [InlineData("Place,Position,,Census\n" + Header + Rows)]
    [InlineData("id,Longitude (°),Latitude (°),pop\n01,10°30'E,50°15'N,7\n02,10.6 E,50.35°,8.5\n")]
    [InlineData(Header + "01,10.5,50.25,7\n" + Header + "02,10.6,50.35,8.5\n")]
    [InlineData(Header + "01,10.5,50.25,7,\n02,10.6,50.35,8.5,\n")]
    [InlineData("```csv\n" + Header + Rows + "```\n")]
    [InlineData("id,note,lon,lat,pop\n01,5\" pipe,10.5,50.25,7\n02,\"two\nlines, \"\"quoted\"\"\",10.6,50.35,8.5\n")]
    [InlineData("id,x,y,lon,lat,pop\n01,500000,5000000,10.5,50.25,7\n02,500100,5000100,10.6,50.35,8.5\n")]
    [InlineData("id,geom,pop\n01,SRID=4326;POINT Z (10.5 50.25 3),7\n02,01010000003333333333332540CDCCCCCCCC2C4940,8.5\n")]
    public void Usual_forms_read_like_a_clean_file(string text)
    {
        var layer = Demand(Csv(text));

        AssertClean(layer);
        Assert.Empty(layer.Warnings);
    }

    [Theory]
    [InlineData(Header + ",deg,deg,people\n" + Rows, "line 2", "units")]
    [InlineData(Header + Rows + "Total,,,15.5\n", "line 4", "totals")]
    [InlineData(Header + Rows + "Total,21.1,100.6,15.5\n", "line 4", "totals")]
    [InlineData(Header + Rows + "Source: the census\n", "line 4", "note")]
    public void Rows_that_are_not_data_are_skipped_aloud(string text, string line, string reason)
    {
        var layer = Demand(Csv(text));

        AssertClean(layer);
        AssertWarns(layer.Warnings, "skipped-row", line, reason);
    }

    [Theory]
    [InlineData("id,name,lon,lat\n1,Shell,10,50\n2,Esso,10.1,50\n3,Total,10.2,50\n")]
    [InlineData("name,brand,phone,lon,lat,web\nShell,,,10,50,\nEsso,,,10.1,50,\nTotal,,,10.2,50,\n")]
    public void A_filling_station_named_Total_is_kept(string text) => Assert.Equal(["1", "2", "3"], Ids(Sites(Csv(text))));

    [Theory]
    [InlineData(Header + "01,10.5,50.25,1,250\n", "line 2", "5 fields")]
    [InlineData(Header + "\"01,10.5,50.25,7\n\"02\",10.6,50.35,8\n", "line 2", "quotation mark")]
    [InlineData(Header + Rows + "03,10.7,50", "line 4", "cut off")]
    [InlineData(Header + Rows + "03,10.7,north,1\n", "line 4, id '03'", "'north'")]
    [InlineData(Header + Rows + "03,10.7,50,NaN\n", "id '03'", "not a number")]
    [InlineData(Header + Rows + "03,10.7,50,#DIV/0!\n", "id '03'", "not a number")]
    [InlineData(Header + Rows + "01,10.7,50,1\n", "line 4", "line 2")]
    [InlineData(Header + "01,37.7,-122.4,1\n", "id '01'", "swapped")]
    [InlineData(Header + Rows + "03,10.7,5045,1\n", "id '03'", "decimal mark")]
    [InlineData("id,lon,lat,pop,pop\n1,10,50,1,2\n", "'pop'", "Two columns")]
    [InlineData("id,east,north,pop\n1,10,50,1\n", "'east'", "`lon`")]
    [InlineData("id,wkt,pop\n1,POINT (10 50,1\n", "id '1'", "WKT")]
    [InlineData("id,wkt,pop\n1,\"LINESTRING (10 50, NaN 50, 11 50)\",1\n", "id '1'", "WKT")]
    [InlineData(Header, "layer.csv", "empty")]
    [InlineData("", "layer.csv", "empty")]
    public void A_fault_is_refused_with_its_place_and_cause(string text, string place, string cause) =>
        AssertRefused(() => Demand(Csv(text)), place, cause);

    [Theory]
    [InlineData("id,lon,lat,pop,,\n01,10,50,7,,\n02,10,50,1,250,\n")]
    [InlineData("id,lon,lat,pop,note\n01,10,50,7,\n02,10,50,1,250,\n")]
    public void An_unquoted_thousand_that_hides_among_blank_fields_is_pointed_out(string text) =>
        AssertWarns(Demand(Csv(text)).Warnings, "extra-fields", "line 3");

    [Fact]
    public void Lines_are_counted_through_quoted_line_ends() =>
        AssertRefused(() => Demand(Csv("id,note,lon,lat,pop\r\n1,\"a\r\nb\",10,50,1\r\n\r\n2,,10,50,-1\r\n")), "line 5", "negative");

    [Fact]
    public void Exported_attributes_are_numbers_only_where_nothing_is_lost()
    {
        var place = Sites(Csv("id;zip;rent;note;lon;lat\n12;01067;1.250,5;7;10,5;50\n13;10115;900;corner;10,6;50\n")).Places[0];

        Assert.Equal<object?>(["12", "01067", 1250.5, "7", 10.5, 50.0], place.Attributes.Values);
    }

    private static void AssertClean(PlaceLayer layer) => Assert.Equal(
        [("01", new LonLat(10.5, 50.25), 7), ("02", new LonLat(10.6, 50.35), 8.5)],
        layer.Places.Select(place => (place.Id, place.Location!.Value, place.Demand)));
}
