using CompLoc.Geo.Roads;

namespace CompLoc.Geo.Tests.Roads;

public class TurnRestrictionTests
{
    private const int West = 1, North = 2, East = 3, South = 4;

    [Theory]
    [InlineData("restriction=no_left_turn", true)]
    [InlineData("restriction:motorcar=no_left_turn", true)]
    [InlineData("type=restriction:motorcar&restriction=no_left_turn", true)]
    [InlineData("restriction=no_left_turn&except=bicycle;psv", true)]
    [InlineData("restriction=no_left_turn&except=psv; motorcar", false)]
    [InlineData("restriction=no_left_turn&except=motor_vehicle", false)]
    [InlineData("restriction:hgv=no_left_turn", false)]
    [InlineData("type=restriction:hgv&restriction=no_left_turn", false)]
    [InlineData("restriction:conditional=no_left_turn @ (07:00-09:00)", false)]
    public void A_ban_binds_cars_unless_it_is_for_others(string tags, bool binds) =>
        Town.AssertTakes(binds ? 400 + (2 * 200) : 400, 25, Cross().Restriction(tags, West, (0, 0), North).Minutes((-200, 0), (0, 200)));

    [Theory]
    [InlineData(TravelMode.Bike, 15)]
    [InlineData(TravelMode.Walk, 5)]
    public void Other_modes_ignore_bans(TravelMode mode, double kmh) =>
        Town.AssertTakes(400, kmh, Cross().Restriction("restriction=no_left_turn", West, (0, 0), North).Minutes((-200, 0), (0, 200), mode));

    [Fact]
    public void A_mandatory_turn_bans_all_the_others()
    {
        var town = Cross().Restriction("restriction=only_straight_on", West, (0, 0), East);

        Town.AssertTakes(400, 25, town.Minutes((-200, 0), (200, 0)));
        Town.AssertTakes(400 + (2 * 500), 25, town.Minutes((-200, 0), (0, 200)));
        Town.AssertTakes(300 + (2 * 500), 25, town.Minutes((-200, 0), (0, -100)));
        Town.AssertTakes(400, 25, town.Minutes((0, 200), (-200, 0)));
    }

    [Fact]
    public void A_trip_may_start_or_end_at_the_junction_itself()
    {
        var town = Cross().Restriction("restriction=only_straight_on", West, (0, 0), East);

        Town.AssertTakes(200, 25, town.Minutes((-200, 0), (0, 0)));
        Town.AssertTakes(200, 25, town.Minutes((0, 0), (0, 200)));
    }

    [Fact]
    public void A_restriction_onto_a_way_that_the_extract_lacks_closes_nothing() => Town.AssertTakes(
        400, 25, Cross().Restriction("restriction=only_straight_on", West, (0, 0), 99).Minutes((-200, 0), (0, 200)));

    [Fact]
    public void No_entry_binds_each_of_its_approaches()
    {
        var town = Cross().Relation(
            "type=restriction&restriction=no_entry",
            ("way", West, "from"), ("way", South, "from"), ("node", 2, "via"), ("way", North, "to"));

        Town.AssertTakes(400 + (2 * 500), 25, town.Minutes((-200, 0), (0, 200)));
    }

    [Fact]
    public void A_car_turns_round_at_a_side_street_but_not_where_one_way_continues_another()
    {
        static Town Split() => new Town()
            .Street((-500, 0), (0, 0)).Street((0, 0), (0, 500)).Street((0, 0), (50, 0)).Way("highway=road", (50, 0), (300, 0), (500, 0))
            .Restriction("restriction=no_left_turn", West, (0, 0), North);

        Town.AssertTakes(400 + (2 * 500), 25, Split().Minutes((-200, 0), (0, 200)));
        Town.AssertTakes(400 + (2 * 300), 25, Split().Street((300, 0), (300, -100)).Minutes((-200, 0), (0, 200)));
    }

    [Fact]
    public void On_a_way_that_runs_through_the_junction_the_sign_tells_which_approach_is_meant()
    {
        var town = new Town().Street((-500, 0), (0, 0), (500, 0)).Street((0, 0), (0, 500))
            .Restriction("restriction=no_left_turn", 1, (0, 0), 2);

        Town.AssertTakes(400 + (2 * 500), 25, town.Minutes((-200, 0), (0, 200)));
        Town.AssertTakes(400, 25, town.Minutes((200, 0), (0, 200)));
    }

    [Theory]
    [InlineData(2, 3)]
    [InlineData(3, 2)]
    public void A_ban_via_ways_binds_only_those_who_drive_all_of_it(int firstVia, int secondVia)
    {
        var town = Divided().Restriction("restriction=no_u_turn", 1, [firstVia, secondVia], 4);

        // The way round is to turn back at the far junction and cross again.
        Town.AssertTakes(440 + (2 * 40), 25, town.Minutes((-200, 0), (-200, 40)));
        Town.AssertTakes(440, 25, town.Minutes((200, 0), (-200, 40)));
        Town.AssertTakes(440, 25, town.Minutes((-200, 0), (200, 40)));
        Town.AssertTakes(230, 25, town.Minutes((0, 10), (-200, 40)));
    }

    [Fact]
    public void A_mandatory_path_via_ways_is_followed_to_its_end()
    {
        var town = Divided().Restriction("restriction=only_u_turn", 1, [2, 3], 4);

        Town.AssertTakes(440, 25, town.Minutes((-200, 0), (-200, 40)));
        Town.AssertTakes(440 + (2 * 500), 25, town.Minutes((-200, 0), (200, 40)));
        Town.AssertTakes(480 + (2 * 500), 25, town.Minutes((-200, 0), (200, 0)));
    }

    /// <summary>Four dead ends. Turning round at the end of the shortest is the way round a ban.</summary>
    private static Town Cross() =>
        new Town().Street((-500, 0), (0, 0)).Street((0, 0), (0, 500)).Street((0, 0), (500, 0)).Street((0, 0), (0, -200));

    /// <summary>Two parallel roads, joined in the middle by ways 2 and 3.</summary>
    private static Town Divided() => new Town()
        .Street((-500, 0), (0, 0)).Street((0, 0), (0, 20)).Street((0, 40), (0, 20)).Street((0, 40), (-500, 40))
        .Street((0, 0), (300, 0)).Street((0, 40), (400, 40));
}
