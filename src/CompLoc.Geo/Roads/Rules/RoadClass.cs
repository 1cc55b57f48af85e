namespace CompLoc.Geo.Roads.Rules;

/// <summary>A value of the <c>highway</c> tag that some mode can use.</summary>
/// <param name="Name">The tag's value.</param>
/// <param name="CarKmh">Zero where cars may not go.</param>
internal sealed record RoadClass(string Name, double CarKmh)
{
    /// <summary>Most important first. Cached networks hold positions in this list.</summary>
    public static IReadOnlyList<RoadClass> All { get; } =
    [
        new("motorway", 90) { IsMotorway = true },
        new("motorway_link", 45) { IsMotorway = true },
        new("trunk", 85) { IsMain = true },
        new("trunk_link", 40),
        new("primary", 65) { IsMain = true },
        new("primary_link", 30),
        new("secondary", 55) { IsMain = true },
        new("secondary_link", 25),
        new("tertiary", 40) { IsMain = true },
        new("tertiary_link", 20),
        new("unclassified", 25),
        new("residential", 25),
        new("road", 25),
        new("service", 15),
        new("living_street", 10),
        new("cycleway", 0),
        new("path", 0),
        new("track", 0),
        new("pedestrian", 0) { IsFootway = true },
        new("footway", 0) { IsFootway = true },
        new("steps", 0) { IsFootway = true },
    ];

    private static readonly Dictionary<string, int> Positions =
        All.Index().ToDictionary(entry => entry.Item.Name, entry => entry.Index, StringComparer.OrdinalIgnoreCase);

    public bool IsMotorway { get; private init; }

    public bool IsMain { get; private init; }

    public bool IsFootway { get; private init; }

    /// <summary>The position in <see cref="All"/>, or -1 for a value that no mode uses, such as <c>proposed</c>.</summary>
    public static int IndexOf(string? highway) => highway is not null && Positions.TryGetValue(highway, out var index) ? index : -1;
}
