using System.Runtime.CompilerServices;
using CompLoc.Core.Plans;
using CompLoc.Core.Queueing;

namespace CompLoc.Core.Pricing;

/// <summary>What one site, or several together, bring to a plan's metrics. Idle time combines by its greatest; the rest add.</summary>
internal readonly record struct Totals(double Cost, double Spend, double Arrivals, double Served, double QueueLength, double Idle)
{
    public double WaitMinutes => Served > 0 ? 60 * QueueLength / Served : 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Totals operator +(in Totals a, in Totals b) => new(
        a.Cost + b.Cost,
        a.Spend + b.Spend,
        a.Arrivals + b.Arrivals,
        a.Served + b.Served,
        a.QueueLength + b.QueueLength,
        double.MaxNative(a.Idle, b.Idle));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Totals OfNewSite(CostRule rule, Site site, in SiteLoad load, int servers, in QueueFigures queue) => new(
        rule.Opening(site, servers) + rule.Running(site, load.CustomerMinutes, queue.QueueLength, queue.Arrivals * queue.Blocking),
        site.Spend(servers),
        queue.Arrivals,
        queue.Served,
        queue.QueueLength,
        queue.Idle);

    public static Totals OfOwnSites(Market market, Draft plan)
    {
        Totals totals = default;
        foreach (ref readonly var load in plan.Standing[..market.OwnCount])
        {
            var site = market.Sites[load.Site];
            var queue = site.Queue(load.Arrivals, load.Servers);
            double cost = market.Problem.Cost.Running(site, load.CustomerMinutes, queue.QueueLength, queue.Arrivals * queue.Blocking);
            totals += new Totals(cost, 0, queue.Arrivals, queue.Served, queue.QueueLength, 0);
        }

        return totals;
    }
}
