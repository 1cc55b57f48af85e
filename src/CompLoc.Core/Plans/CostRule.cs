using System.Runtime.CompilerServices;

namespace CompLoc.Core.Plans;

public enum TravelFormula
{
    /// <summary>The travel that customers really make.</summary>
    Expected,

    /// <summary>The paper's equation 8: each arrival is charged the travel time of every demand point.</summary>
    AsPrinted,
}

/// <summary>How a plan's cost is made up.</summary>
public sealed record CostRule
{
    public double HoursPerPeriod { get; init; } = 1;

    public bool IncludeServers { get; init; } = true;

    public TravelFormula TravelFormula { get; init; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal double Opening(Site site, int servers) => IncludeServers ? site.Spend(servers) : site.FixedCost;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal double Running(Site site, double customerMinutes, double queueLength, double lostPerHour) =>
        HoursPerPeriod * ((site.TravelCost * customerMinutes * (1.0 / 60)) + (site.WaitCost * queueLength) + (site.LostCost * lostPerHour));
}
