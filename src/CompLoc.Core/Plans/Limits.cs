namespace CompLoc.Core.Plans;

/// <summary>What a plan must keep to. Waits and blocking are limited at each new site.</summary>
public sealed record Limits
{
    public int MaxSites { get; init; } = 5;

    public double? Budget { get; init; }

    public double? MinShare { get; init; }

    public double? MaxWaitMinutes { get; init; }

    public double? MaxBlocking { get; init; }

    /// <summary>How far a figure may pass a limit and still hold it.</summary>
    internal static double Slack(double limit) => 1e-9 * Math.Max(1, Math.Abs(limit));
}
