using CompLoc.Core.Choice;
using CompLoc.Core.Plans;

namespace CompLoc.Studies.Definition;

/// <summary>Defaults that a site's own property of the same name overrides.</summary>
public sealed record SitesSection
{
    public double? FixedCost { get; init; }

    public double? ServerCost { get; init; }

    public double? TravelCost { get; init; }

    public double? WaitCost { get; init; }

    public double? LostCost { get; init; }

    public double? ServiceMinutes { get; init; }

    public int? Capacity { get; init; }

    public int? MaxServers { get; init; }

    public int? Servers { get; init; }

    public double? Attractiveness { get; init; }

    public bool? Required { get; init; }

    /// <summary>A site with these settings, and the defaults for those left out.</summary>
    public Site ToSite(string id = "") => new(id)
    {
        FixedCost = FixedCost ?? 0,
        ServerCost = ServerCost ?? 0,
        TravelCost = TravelCost ?? 0,
        WaitCost = WaitCost ?? 0,
        LostCost = LostCost ?? 0,
        ServiceMinutes = ServiceMinutes ?? 12,
        Capacity = Capacity ?? 10,
        MaxServers = MaxServers ?? 5,
        Servers = Servers ?? 1,
        Attractiveness = Attractiveness ?? 1,
        Required = Required ?? false,
    };
}

public sealed record ChoiceSection
{
    public ChoiceModel? Model { get; init; }

    public double? Gamma { get; init; }

    public double? Sigma { get; init; }

    public double? AttractivenessPower { get; init; }

    public double? CutoffMinutes { get; init; }

    public bool? WaitAware { get; init; }

    public ChoiceRule ToRule() => new()
    {
        Model = Model ?? ChoiceModel.Logit,
        Gamma = Gamma ?? (Sigma is { } sigma ? ChoiceRule.GammaFromSigma(sigma) : Model == ChoiceModel.Huff ? 2 : 0.3),
        AttractivenessPower = AttractivenessPower ?? 1,
        CutoffMinutes = CutoffMinutes,
        WaitAware = WaitAware ?? false,
    };
}

public sealed record CostSection
{
    public double? HoursPerPeriod { get; init; }

    public bool? IncludeServers { get; init; }

    public TravelFormula? TravelFormula { get; init; }

    public CostRule ToRule() => new()
    {
        HoursPerPeriod = HoursPerPeriod ?? 1,
        IncludeServers = IncludeServers ?? true,
        TravelFormula = TravelFormula ?? Core.Plans.TravelFormula.Expected,
    };
}

public sealed record LimitsSection
{
    public int? MaxSites { get; init; }

    public double? Budget { get; init; }

    public double? MinShare { get; init; }

    public double? MaxWaitMinutes { get; init; }

    public double? MaxBlocking { get; init; }

    public Limits ToLimits() => new()
    {
        MaxSites = MaxSites ?? 5,
        Budget = Budget,
        MinShare = MinShare,
        MaxWaitMinutes = MaxWaitMinutes,
        MaxBlocking = MaxBlocking,
    };
}
