namespace CompLoc.Geo.Roads.Rules;

/// <summary>The value of an OpenStreetMap key, or null.</summary>
internal delegate string? TagLookup(string key);

/// <summary>Who may go where and how fast, from OpenStreetMap's tags.</summary>
internal sealed class RoadRules(TravelMode mode)
{
    public const double WalkKmh = 5;

    private const double BikeKmh = 15;
    private const double ShareOfLimit = 0.8;

    private static readonly HashSet<string> Gates =
    [
        "gate", "lift_gate", "swing_gate", "sliding_gate", "bump_gate", "hampshire_gate", "sliding_beam", "toll_booth", "cattle_grid",
        "border_control", "checkpoint", "sally_port", "entrance", "arch", "height_restrictor", "no",
    ];

    /// <summary>Most specific first.</summary>
    private readonly string[] _accessKeys = mode switch
    {
        TravelMode.Car => ["motorcar", "motor_vehicle", "vehicle", "access"],
        TravelMode.Bike => ["bicycle", "vehicle", "access"],
        _ => ["foot", "access"],
    };

    /// <param name="tag">The line's tags.</param>
    /// <param name="carKmh">The user's own driving speed, which stands in for limit and class.</param>
    public RoadUse UseOf(TagLookup tag, double? carKmh = null)
    {
        var index = RoadClass.IndexOf(tag("highway"));
        if (index < 0 || !MayUse(RoadClass.All[index]) || IsClosed(Access(tag)))
        {
            return default;
        }

        var road = RoadClass.All[index];
        var (forward, backward) = Directions(road, tag);
        return new RoadUse(index, forward ? Kmh("maxspeed:forward") : 0, backward ? Kmh("maxspeed:backward") : 0);

        double Kmh(string limitKey) => mode switch
        {
            TravelMode.Car => carKmh ?? (ShareOfLimit * (SpeedLimit.Kmh(tag(limitKey)) ?? SpeedLimit.Kmh(tag("maxspeed")))) ?? road.CarKmh,
            TravelMode.Bike when !road.IsFootway && tag("bicycle") != "dismount" => BikeKmh,
            _ => WalkKmh,
        };
    }

    /// <summary>Whether a node stops this mode.</summary>
    public bool IsBarrier(TagLookup tag)
    {
        if (tag("barrier") is not { } barrier)
        {
            return false;
        }

        if (tag(_accessKeys[0]) is { } ownAccess)
        {
            return IsClosed(ownAccess);
        }

        if (Gates.Contains(barrier))
        {
            return IsClosed(Access(tag));
        }

        if (mode != TravelMode.Car)
        {
            return barrier is "wall" or "fence" or "city_wall" or "retaining_wall";
        }

        // A bollard's plain `access=yes` is meant for those who fit past it.
        var isLowKerb = barrier == "kerb" && tag("kerb") is "lowered" or "flush";
        return tag("motor_vehicle") is { } motorAccess ? IsClosed(motorAccess) : !isLowKerb;
    }

    /// <summary>The kind of turn restriction, such as <c>no_left_turn</c>, that a relation puts on this mode.</summary>
    public string? RestrictionOf(TagLookup tag)
    {
        if (mode != TravelMode.Car || tag("type") is not
            ("restriction" or "restriction:motorcar" or "restriction:motor_vehicle" or "restriction:vehicle"))
        {
            return null;
        }

        var exempt = tag("except")?.Split([';', ','], StringSplitOptions.TrimEntries) ?? [];
        return exempt.Any(vehicle => vehicle is "motorcar" or "motor_vehicle" or "vehicle")
            ? null
            : tag("restriction:motorcar") ?? tag("restriction:motor_vehicle") ?? tag("restriction:vehicle") ?? tag("restriction");
    }

    private static bool IsClosed(string? access) => access is "no" or "private" or "false";

    private bool MayUse(RoadClass road) => mode == TravelMode.Car ? road.CarKmh > 0 : !road.IsMotorway;

    private string? Access(TagLookup tag)
    {
        foreach (var key in _accessKeys)
        {
            if (tag(key) is { } value)
            {
                return value;
            }
        }

        return null;
    }

    private (bool Forward, bool Backward) Directions(RoadClass road, TagLookup tag)
    {
        if (mode == TravelMode.Walk)
        {
            return (true, true);
        }

        var isImplied = road.Name == "motorway" || tag("junction") is "roundabout" or "circular";
        return (mode == TravelMode.Bike ? Stated(tag("oneway:bicycle")) : null) ?? Stated(tag("oneway")) ?? (true, !isImplied);

        static (bool, bool)? Stated(string? oneway) => oneway switch
        {
            "yes" or "true" or "1" => (true, false),
            "-1" => (false, true),
            "reversible" => (false, false),
            "no" or "false" or "0" or "alternating" => (true, true),
            _ => null,
        };
    }
}
