using CompLoc.Core.Pricing;
using CompLoc.Core.Search.Running;
using CompLoc.Core.Search.Scoring;

namespace CompLoc.Core.Search.Exact;

/// <summary>A candidate that a plan may take or leave.</summary>
/// <param name="MostGain">
/// The most arrivals that it can add to the firm's: what it adds alone, since the firm's share is submodular in its sites.
/// Waits break that rule, so under wait-aware choice it is infinite.
/// </param>
internal sealed record FreeSite(int Site, double MostGain)
{
    /// <summary>The strongest first, so that good plans are met early and bound the rest.</summary>
    public static FreeSite[] Rank(Criteria criteria, IFlowPricer pricer, RunClock clock)
    {
        var market = criteria.Market;
        var plan = market.Today.Clone();
        double today = FirmArrivals(plan);
        var free = new List<FreeSite>();
        for (int site = 0; site < market.Problem.Candidates.Count; site++)
        {
            if (!market.Sites[site].Required)
            {
                free.Add(new FreeSite(site, criteria.WaitAware || clock.IsOver ? double.PositiveInfinity : ArrivalsWith(site) - today));
            }
        }

        free.Sort((a, b) => a.MostGain != b.MostGain ? b.MostGain.CompareTo(a.MostGain) : a.Site - b.Site);
        return [.. free];

        double ArrivalsWith(int site)
        {
            plan.Clear();
            plan.Add(site, servers: 1);
            pricer.Price(plan);
            return FirmArrivals(plan);
        }
    }

    /// <summary>Only where choice is not wait-aware, since a draft then holds no competitor.</summary>
    public static double FirmArrivals(Draft priced)
    {
        double arrivals = 0;
        foreach (ref readonly var load in priced.All)
        {
            arrivals += load.Arrivals;
        }

        return arrivals;
    }
}
