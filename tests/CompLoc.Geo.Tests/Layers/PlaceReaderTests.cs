using CompLoc.Geo.Layers;

namespace CompLoc.Geo.Tests.Layers;

public sealed class PlaceReaderTests : LayerTestBase
{
    private const string Cells = "lon,lat,kind,clinics,pop\n10,50,Pharmacy,,1\n10.1,50,bank,2,2\n10.2,50,,0,3\n10.3,50,pharmacy,1,4\n";

    [Fact]
    public void Fields_overrule_the_usual_names()
    {
        var source = Csv("id,GEOID,pop,POP2020,a,b\n1,060750479.10,5,6,10,50\n");

        var layer = Demand(source with { Fields = Fields("id", "geoid", "demand", "pop2020", "lon", "a", "lat", "b") });

        Assert.Equal(("060750479.10", 6), (layer.Places[0].Id, layer.Places[0].Demand));
        Assert.Equal("POP2020", layer.Fields["demand"]);
        AssertRefused(() => Demand(source with { Fields = Fields("demand", "POP2021") }), "'POP2021'", "'POP2020'");
    }

    [Fact]
    public void A_lone_column_of_numbers_is_the_demand_whatever_codes_stand_beside_it()
    {
        var layer = Demand(Csv("OBJECTID,zip,Shape_Area,homes,lon,lat\n1,01067,2.5,40,10,50\n"));

        Assert.Equal([40], Amounts(layer));
        AssertWarns(layer.Warnings, "guessed-field", "'homes'");
    }

    [Fact]
    public void An_id_column_that_was_never_filled_in_gives_way_to_row_numbers() =>
        Assert.Equal(["1", "2"], Ids(Sites(Json("[{'properties':{'Id':0,'x':1,'y':1}},{'properties':{'Id':0,'x':1,'y':2}}]"))));

    [Fact]
    public void Blank_demand_counts_as_none_and_is_pointed_out()
    {
        var layer = Demand(Csv("id,lon,lat,pop\na,10,50,\nb,10,50.1,NA\nc,10,50.2,3\n"));

        Assert.Equal([0, 0, 3], Amounts(layer));
        AssertWarns(layer.Warnings, "blank-demand", "'a', 'b'");
        Assert.Equal(2, layer.Warnings[0].Places.Count);
    }

    [Fact]
    public void Where_keeps_features_with_their_own_row_numbers()
    {
        Assert.Equal(["1", "4"], Kept(new FeatureFilter("KIND") { AnyOf = ["pharmacy"] }));
        Assert.Equal(["1", "2", "4"], Kept(new FeatureFilter("kind") { AnyOf = ["*"] }));
        Assert.Equal(["2", "4"], Kept(new FeatureFilter("clinics") { Min = 1 }));
        Assert.Equal(["4"], Kept(new FeatureFilter("clinics") { Max = 1 }, new FeatureFilter("pop") { AnyOf = ["1", "4"] }));
        AssertRefused(() => Kept(new FeatureFilter("type") { AnyOf = ["bank"] }), "'type'", "`where`");

        IEnumerable<string> Kept(params FeatureFilter[] filters) => Ids(Sites(Csv(Cells) with { Where = filters }));
    }

    [Fact]
    public void A_filter_that_keeps_nothing_shows_what_there_is()
    {
        var source = Csv(Cells) with { Where = [new FeatureFilter("kind") { AnyOf = ["chemist"] }] };

        AssertWarns(Sites(source).Warnings, "nothing-kept", "'bank'");
        AssertRefused(() => Demand(source), "empty", "`where`");
    }

    [Fact]
    public void A_failed_geocode_is_skipped_but_a_town_at_the_origin_is_not()
    {
        var layer = Sites(Csv("id,lon,lat\na,10,50\nb,0,0\n"));

        Assert.Equal(["a"], Ids(layer));
        AssertWarns(layer.Warnings, "skipped-features", "(0, 0)", "'b'");
        Assert.Equal(["a", "b"], Ids(Sites(Csv("id,lon,lat\na,0.01,0\nb,0,0\n"))));
    }

    [Theory]
    [InlineData("id,lon,lat\na,10,50\nb,10.1,50\nc,50,10\nd,10,50.1\n", "far-from-layer", "id 'c'")]
    [InlineData("id,lon,lat\na,10,50\nb,10,50\nc,10,50\nd,10,50\n", "one-position", "same position")]
    [InlineData("id,x,y\na,5,80\nb,70,12\n", "no-crs", "taken as degrees")]
    public void Unlikely_positions_are_pointed_out(string text, string code, string words) =>
        AssertWarns(Sites(Csv(text)).Warnings, code, words);

    [Theory]
    [InlineData("id\nrival\n", 0)]
    [InlineData("id,x,y\nrival,500000,5000000\n", 1)]
    public void With_a_matrix_places_need_no_position(string text, int warnings)
    {
        var layer = PlaceReader.Read(Csv(text), PlaceKind.Sites, needsCoordinates: false, Cancellation);

        Assert.Equal(("rival", null), (layer.Places[0].Id, layer.Places[0].Location));
        Assert.Equal(warnings, layer.Warnings.Count);
    }

    [Fact]
    public void A_site_has_its_own_figures_by_name_or_by_fields()
    {
        var source = Csv("id,lon,lat,Fixed cost,serviceMin,desks,required\na,1,1,\"1,200.50\",6,0,Yes\nb,1,2,,,,\nc,1,3,lots,1,1,maybe\n");
        var layer = Sites(source with { Fields = Fields("maxServers", "desks") });
        string[] roles = ["fixedCost", "serviceMinutes", "maxServers", "waitCost"];

        Assert.Equal([1200.5, 6, 0, null], roles.Select(role => layer.Number(layer.Places[0], role)));
        Assert.All(roles, role => Assert.Null(layer.Number(layer.Places[1], role)));
        Assert.Equal([true, null], layer.Places.Take(2).Select(place => layer.Flag(place, "required")));
        AssertRefused(() => layer.Number(layer.Places[2], "fixedCost"), "line 4, id 'c'", "'lots'");
        AssertRefused(() => layer.Flag(layer.Places[2], "required"), "id 'c'", "'maybe'");
    }

    [Fact]
    public void A_missing_file_is_named_as_the_study_names_it() =>
        AssertRefused(() => Sites(new LayerSource(Folder.PathOf("x")) { Name = "data/shops.csv" }), "data/shops.csv: ", "does not exist");

    [Fact]
    public void Reading_can_be_cancelled() =>
        Assert.Throws<OperationCanceledException>(() => PlaceReader.Read(Csv(Cells), PlaceKind.Sites, true, new CancellationToken(true)));

    [Fact]
    public void Visits_are_counted_or_one_a_row()
    {
        Assert.Equal([new VisitRow("007", "s", 2.5, 2)], VisitReader.Read(Csv("Origin;Site;Count\n007;s;2,5\n")));
        Assert.Equal([new VisitRow("007", "s", 1, 2)], VisitReader.Read(Csv("from,to\n007,s\n")));
        AssertRefused(() => VisitReader.Read(Csv("origin,site,count\na,s,-1\n")), "line 2", "negative");
    }
}
