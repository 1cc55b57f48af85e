using CompLoc.Geo.Tests.Roads;
using CompLoc.Geo.Travel;

namespace CompLoc.Geo.Tests.Travel;

public class StraightLineTests
{
    [Fact]
    public void A_degree_of_the_equator_takes_its_length_times_the_detour()
    {
        var home = Town.Places("home", new LonLat(0, 0));

        var times = TravelTimes.StraightLine(home, [home, Town.Places("rival", new LonLat(1, 0))], speedKmh: 30, detour: 1.5);

        Assert.Equal(0, Town.Column(times, 0)[0]);
        Assert.Equal(111.19508023 * 1.5 * 2, Town.Column(times, 1)[0], 1e-7);
    }

    [Theory]
    [InlineData(-56, -35, 1e-5)]
    [InlineData(-56, -35, 0.3)]
    [InlineData(15, 0, 2.9)]
    [InlineData(15, 75, 8)]
    [InlineData(179.9, -17, 0.3)]
    [InlineData(0, 0, 80)]
    public void Columns_agree_with_the_scalar_formula_to_twelve_digits(double lon, double lat, double spread)
    {
        var random = new Random(5);
        double Offset() => spread * ((2 * random.NextDouble()) - 1);
        LonLat[] Scatter(int count) =>
            [.. Enumerable.Range(0, count).Select(_ => new LonLat(Math.IEEERemainder(lon + Offset(), 360), lat + Offset()))];
        LonLat[] homes = Scatter(203), sites = Scatter(9);

        var times = TravelTimes.StraightLine(Town.Places("home", homes), [Town.Places("site", sites)], speedKmh: 60, detour: 1);

        foreach (var (column, site) in sites.Index())
        {
            // The scalar formula subtracts latitudes in radians, which costs it some nanometres.
            var kilometres = homes.Select(home => home.MetersTo(site) / 1000);
            Assert.Equal(kilometres, Town.Column(times, column), (right, got) => Math.Abs(got - right) <= (1e-12 * right) + 2e-12);
            Assert.Equal(Town.Column(times, column), times.MinutesTo(site));
        }
    }

    [Fact]
    public void A_table_gives_its_own_columns_and_none_for_a_new_site()
    {
        var times = TravelTimes.FromTable([[1, 2], [3, double.PositiveInfinity]], 2, []);

        Assert.Equal([3, double.PositiveInfinity], Town.Column(times, 1));
        Assert.Null(times.MinutesTo(new LonLat(0, 0)));
    }
}
