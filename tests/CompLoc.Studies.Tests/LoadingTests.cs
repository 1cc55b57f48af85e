using CompLoc.Geo;
using CompLoc.Studies.Exports;

namespace CompLoc.Studies.Tests;

public sealed class LoadingTests : IDisposable
{
    private readonly Town town = new();

    public void Dispose() => town.Dispose();

    [Fact]
    public void A_sites_own_properties_override_the_defaults_even_with_zero()
    {
        town.Folder.Write("candidates.csv", "id,lon,lat,SERVERCOST,required\nc1,10,50,0,yes\nc2,10.1,50,,\n");

        var sites = town.Load().Layers.Candidates.Select(site => (site.Settings.ServerCost, site.Settings.Required));

        Assert.Equal([(0, true), (10, false)], sites);
    }

    [Fact]
    public void Without_candidates_every_demand_point_is_one()
    {
        town.Sections["layers"] = """{ "demand": { "file": "demand.csv", "scale": 0.5 } }""";

        var layers = town.Load().Layers;

        Assert.Equal(["d1", "d2", "d3", "d4"], layers.Candidates.Select(site => site.Id));
        Assert.Equal([6, 3, 4.5, 1.5], layers.CustomersPerHour);
    }

    [Fact]
    public void Only_shared_ids_get_their_layer_as_a_prefix()
    {
        town.Folder.Write("competitors.csv", "id,lon,lat\nc1,10,50\nr2,10,50\n");

        Assert.Equal(["c1", "c2", "c3", "o1", "competitors/c1", "r2"], town.Load().Layers.Sites.Select(site => site.Id));
    }

    [Theory]
    [InlineData("candidates.csv", "id,lon,lat,capacity\nc1,10,50,2.5\n", "site \"c1\"", "capacity is 2.5")]
    [InlineData("candidates.csv", "id,lon,lat,fixedCost\nc1,10,50,-4\n", "site \"c1\"", "fixedCost is -4")]
    [InlineData("candidates.csv", "id,lon,lat\n", "candidates.csv", "empty")]
    [InlineData("competitors.csv", "id,lon,lat\nr1,50,10.02\n", "competitors.csv", "swapped")]
    [InlineData("demand.csv", "id,lon,lat,demand\nd1,10,50,0\n", "demand.csv", "0")]
    public void A_bad_layer_is_refused_with_its_cause(string file, string content, string place, string cause)
    {
        town.Folder.Write(file, content);

        var error = Assert.Throws<InputException>(town.Load);

        Assert.Contains(place, error.Place);
        Assert.Contains(cause, error.Message);
    }

    [Fact]
    public void A_missing_file_suggests_its_neighbour()
    {
        town.Sections["layers"] = """{ "demand": { "file": "demands.csv" } }""";

        Assert.Contains("Did you mean \"demand.csv\"", Assert.Throws<InputException>(town.Load).Message);
    }

    [Theory]
    [InlineData("id,lon,lat\nr1,11,50\n", "layers-apart")]
    [InlineData("id,lon,lat\nr0,10,50\nr1,11,50\n", "stray-sites")]
    public void Sites_far_from_the_demand_are_shown(string competitors, string code)
    {
        town.Folder.Write("competitors.csv", competitors);

        var warning = Assert.Single(town.Load().Warnings);

        Assert.Equal((code, new LonLat(11, 50)), (warning.Code, Assert.Single(warning.Places)));
    }

    [Fact]
    public void Demand_beyond_the_cutoff_of_every_site_is_named_with_its_share()
    {
        town.Sections["choice"] = """{ "cutoffMinutes": 1 }""";

        var warning = Assert.Single(town.Load().Warnings);

        Assert.Equal("50% of demand reaches no site within 1 minutes, and counts as unserved: \"d2\", \"d3\".", warning.Message);
    }

    [Fact]
    public void The_exported_matrix_prices_a_plan_as_the_travel_it_came_from()
    {
        var straight = town.Load();
        town.Folder.Write("minutes.csv", Town.Text(stream => StudyExport.WriteMatrix(stream, straight)));
        town.Sections["travel"] = """{ "matrix": "minutes.csv" }""";

        Assert.Equal(straight.Evaluate([new("c2", 2)]).Metrics, town.Load().Evaluate([new("c2", 2)]).Metrics);
    }

    [Fact]
    public void With_a_matrix_a_shared_id_is_an_error()
    {
        town.Folder.Write("competitors.csv", "id\nc1\n");
        town.Folder.Write("minutes.csv", "from,to,minutes\nd1,c1,3\n");
        town.Sections["travel"] = """{ "matrix": "minutes.csv" }""";

        Assert.Contains("candidates and competitors", Assert.Throws<InputException>(town.Load).Message);
    }

    [Fact]
    public void A_grid_of_candidates_covers_the_demand()
    {
        town.Sections["layers"] = """{ "demand": { "file": "demand.csv" }, "candidates": { "generate": "grid", "spacingMeters": 400 } }""";

        var layers = town.Load().Layers;

        Assert.All(layers.Demand.Places, place =>
            Assert.InRange(layers.Candidates.Min(site => site.Location!.Value.MetersTo(place.Location!.Value)), 0, 400));
    }
}
