using CompLoc.Geo;
using CompLoc.Geo.Layers;
using CompLoc.Studies.Analysis;
using CompLoc.Studies.Definition;

namespace CompLoc.Studies.Tests;

public sealed class AnalysisTests : IDisposable
{
    private static readonly SiteChoice[] Plan = [new("c1", 2), new("c3", 1)];

    private readonly Town town = new();

    public void Dispose() => town.Dispose();

    [Fact]
    public void Shading_adds_up_to_the_plans_share()
    {
        var study = town.Load();

        var shading = Shading.Of(study, Plan);

        Assert.Equal(study.Evaluate(Plan).Metrics.Share, shading.Share.Zip([12, 6, 9, 3], (share, rate) => share * rate).Sum() / 30, 12);
        Assert.Equal(["c1", "r1", "o1", "c3"], shading.LeadingSite);
        Assert.Equal("c1", shading.LeadingFirmSite[1]);
        Assert.Equal(new LonLat(10, 50).MetersTo(new(10.02, 50)) * 1.3 / (25_000 / 60.0), shading.Minutes[1]!.Value, 9);
    }

    [Fact]
    public void A_sites_customers_all_come_from_somewhere()
    {
        town.Sections["choice"] = """{ "cutoffMinutes": 5 }""";
        var study = town.Load();

        var detail = SiteDetail.Of(study, Plan, "c1");

        Assert.Equal(12, detail.NewlyReached, 9);
        Assert.Equal(("r1", LayerRole.Competitors), (detail.TakesFrom.Single().Id, detail.TakesFrom[0].Role));
        Assert.Equal(detail.Site.Arrivals - 12, detail.TakesFrom[0].CustomersPerHour, 9);
        Assert.Equal(study.Evaluate([new("c1", 3), new("c3", 1)]).Metrics, detail.OneMore!.Metrics);
        Assert.True(detail.OneFewer!.Site.WaitMinutes > detail.Site.WaitMinutes);
        Assert.Null(SiteDetail.Of(study, Plan, "c3").OneFewer);
    }

    [Fact]
    public void Straight_line_travel_areas_are_circles_of_the_right_size() =>
        Assert.All(SiteDetail.Of(town.Load(), Plan, "c1").TravelAreas.Zip([5, 10, 15]), area =>
            Assert.All(area.First.Geometry.GetProperty("coordinates")[0].EnumerateArray(), corner =>
                Assert.Equal(
                    area.Second * 25_000 / 60.0 / 1.3,
                    new LonLat(10, 50).MetersTo(new(corner[0].GetDouble(), corner[1].GetDouble())),
                    0.1)));

    [Fact]
    public void Sensitivity_gives_the_range_that_changed_studies_give()
    {
        town.Sections["limits"] = """{ "maxSites": 2, "maxBlocking": 0.01 }""";
        var run = town.Solve();

        var sensitivity = Sensitivity.Of(town.Load(), run, new(0.5, 0), TestContext.Current.CancellationToken);

        town.Sections["layers"] = town.Sections["layers"].Replace("\"demand.csv\"", "\"demand.csv\", \"scale\": 1.5");
        var busier = town.Load();
        Assert.Equal([0.5, 1, 1.5], sensitivity.Cases.Select(scenario => scenario.DemandFactor));
        Assert.Equal(run.Recommended, sensitivity.Cases[1].Chosen);
        Assert.Contains(sensitivity.Plans, range => range.Breaks.Count > 0);
        Assert.All(sensitivity.Plans, range =>
        {
            var plan = busier.Evaluate(run.Plans[range.Plan].ToChoices());
            Assert.Equal(plan.Metrics.Served, range.High.Served, 9);
            Assert.Equal(plan.Violations.Select(violation => violation.Limit), range.Breaks.Select(broken => broken.Worst.Limit));
        });
    }

    [Fact]
    public void Site_frequency_and_comparison_count_shared_sites()
    {
        var study = town.Load();
        Results.PlanResult[] plans = [study.Evaluate([new("c2", 1), new("c3", 3)]), study.Evaluate(Plan)];

        Assert.Equal([("c3", 1), ("c2", 0.5), ("c1", 0.5)], SiteFrequency.Along(plans).Select(site => (site.Id, site.Fraction)));
        Assert.Equal([[3, 1], [1, null], [null, 2]], PlanComparison.Of(plans).Sites.Select(site => site.Servers.ToArray()));
    }

    [Fact]
    public void A_part_of_a_front_scores_below_the_whole()
    {
        var whole = town.Solve();

        var (first, second) = RunComparison.Of(whole, whole with { Plans = [whole.Plans[0]], History = [] });

        Assert.Equal(1, first.Hypervolume, 12);
        Assert.InRange(second.Hypervolume, 0.01, 0.9);
        Assert.Equal(whole.Plans.Count / (whole.Plans.Count + 1.0), first.Coverage, 12);
    }

    [Fact]
    public void The_fit_recovers_the_gamma_that_made_the_visits()
    {
        town.Sections["choice"] = """{ "gamma": 0.45 }""";
        var market = town.Load().Market;
        var rows = market.Flows([new(0, 1)]).SelectMany(flow =>
            flow.Shares.Select((share, point) => $"d{point + 1},{market.Sites[flow.Site].Id},{Math.Round(1e5 * share)}"));
        var visits = town.Folder.Write("visits.csv", string.Join("\n", rows.Prepend("origin,site,count")));
        town.Sections.Remove("choice");

        var fit = Calibration.Fit(town.Load(), new LayerSource(visits));

        Assert.Equal(0.45, fit.Gamma, 3);
        Assert.All(fit.BySite, site => Assert.Equal(site.Observed, site.Fitted, 10.0));
        Assert.Equal(fit.Gamma, fit.ApplyTo(town.File).Choice.Gamma);
    }

    [Fact]
    public void The_review_shows_a_wrong_unit()
    {
        var sound = StudyReview.Of(town.Load());
        town.Sections["layers"] = town.Sections["layers"].Replace("\"demand.csv\"", "\"demand.csv\", \"scale\": 1000");

        Assert.Equal((30, 7.5, 30), (sound.CustomersPerHour, sound.CustomersPerNewSite, sound.SiteCanServe));
        Assert.Equal(30, sound.Standing.Sum(site => site.CustomersPerHour), 9);
        Assert.Empty(sound.Findings);
        Assert.Equal("demand-scale", Assert.Single(StudyReview.Of(town.Load()).Findings).Code);
    }

    [Fact]
    public void A_preview_offers_columns_where_the_layer_is_ambiguous()
    {
        town.Folder.Write("demand.csv", "id,lon,lat,adults,children\nd1,10,50,3,1\n");

        var preview = LayerPreview.Of(town.File, town.Folder.Root, LayerRole.Demand)!;

        Assert.Contains("adults", preview.Error);
        Assert.Contains("children", preview.Outline!.NumericColumns);
    }

    [Theory]
    [InlineData(Goal.ReachShare)]
    [InlineData(Goal.ServeMost)]
    [InlineData(Goal.ShortWaits)]
    [InlineData(Goal.BusySites)]
    public void Every_goal_gives_a_front_from_a_demand_file_alone(Goal goal)
    {
        var demand = new LayerSection { File = "demand.geojson", Fields = new Dictionary<string, string> { ["demand"] = "addresses" } };
        var file = Starter.For(goal, "New") with { Layers = new() { Demand = demand }, Search = new() { Generations = 10 } };
        var cancel = TestContext.Current.CancellationToken;
        file = Starter.WithSuggestedScale(file, Town.Pipeline.ReadLayers(file, Checkout.Montevideo, cancel));

        var result = Town.Pipeline.Load(file, Checkout.Montevideo, cancel: cancel).Solve(stop: cancel);

        Assert.True(result.Plans.Count >= 3, $"{result.Plans.Count} plans. {result.Diagnosis}");
        Assert.Empty(result.Warnings);
    }
}
