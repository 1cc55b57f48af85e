using System.Runtime.CompilerServices;
using CompLoc.Core.Pricing;
using CompLoc.Core.Search.Running;
using CompLoc.Core.Search.Scoring;

namespace CompLoc.Core.Search.Exact;

/// <summary>One thread's part of the exact search: bounds each set of sites, and staffs those that the bounds leave open.</summary>
internal sealed class SetEnumerator(Criteria criteria, FreeSite[] free, IFlowPricer pricer, RunClock clock)
{
    /// <summary>Keeps a bound on arrivals above the rounding of the sums that it is made of.</summary>
    private const double Headroom = 1 + 1e-12;

    private const int SetsPerClockReading = 64;

    private readonly Market market = criteria.Market;
    private readonly Draft plan = criteria.Market.Today.Clone();
    private readonly StaffingTable table = new(criteria);
    private readonly StaffingFront staffings = new(criteria, clock);

    /// <summary>False if the run was ended first. With <paramref name="mustFindOne"/>, it prices a plan even then.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TryExhaust(SetRange range, Findings findings, bool mustFindOne)
    {
        int[] set = [.. range.First];
        double arrivalsWithoutLast = 0;
        for (long done = 0; done < range.Length; done++, SetRange.TryAdvance(set, free.Length))
        {
            if (done % SetsPerClockReading == 0 && !(mustFindOne && done == 0) && clock.IsOver)
            {
                return false;
            }

            if (criteria.WaitAware)
            {
                Spell(set, set.Length);
                if (!TryEveryStaffing(findings))
                {
                    return false;
                }

                continue;
            }

            if (set.Length > 0 && (done == 0 || (set.Length > 1 && set[^1] == set[^2] + 1)))
            {
                Spell(set, set.Length - 1);
                pricer.Price(plan);
                arrivalsWithoutLast = FreeSite.FirmArrivals(plan);
            }

            Spell(set, set.Length);
            double mostArrivals = set.Length > 0 ? arrivalsWithoutLast + free[set[^1]].MostGain : market.TotalDemand;
            if (IsWorthPricing(mostArrivals, findings) && !TryPriceAndStaff(findings))
            {
                return false;
            }
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Spell(int[] set, int count)
    {
        plan.CopyFrom(market.Today);
        foreach (int site in market.Required)
        {
            plan.Add(site, servers: 1);
        }

        for (int k = 0; k < count; k++)
        {
            plan.Add(free[set[k]].Site, servers: 1);
        }
    }

    /// <summary>Judges the plan by its best case, in which it serves all that it can draw with no queue and no running cost.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool IsWorthPricing(double mostArrivals, Findings findings)
    {
        mostArrivals = Math.Min(mostArrivals, market.TotalDemand) * Headroom;
        double cost = 0, spend = 0;
        foreach (ref readonly var load in plan.New)
        {
            cost += market.Problem.Cost.Opening(market.Sites[load.Site], load.Servers);
            spend += market.Sites[load.Site].Spend(load.Servers);
        }

        var bestCase = new Tally(new Totals(cost, spend, mostArrivals, mostArrivals, QueueLength: 0, Idle: 0));
        return findings.KnowsFeasiblePlan
            ? criteria.Violation(bestCase, plan.Count) == 0 && !findings.Covers(criteria.PointOf(bestCase.Totals))
            : findings.Misses?.HasUseFor(criteria.Excess(Limit.MinShare, bestCase, plan.Count)) ?? true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TryPriceAndStaff(Findings findings)
    {
        pricer.Price(plan);
        findings.Evaluations++;
        table.Open(plan);
        double shortfall = criteria.Share.Excess(-FreeSite.FirmArrivals(plan) * market.SharePerCustomer);
        bool complete = shortfall > 0 || staffings.TryOfferAll(table, findings);
        if (!findings.KnowsFeasiblePlan && (findings.Misses?.HasUseFor(shortfall) ?? true))
        {
            LeanStaffing.OfferAll(table, findings);
        }

        return complete;
    }

    /// <summary>Under wait-aware choice each staffing has an equilibrium of its own, which starts from the one before.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TryEveryStaffing(Findings findings)
    {
        var sites = plan.New;
        while (true)
        {
            if (IsWorthPricing(market.TotalDemand, findings))
            {
                pricer.Price(plan);
                findings.Evaluations++;
                findings.Offer(plan, criteria.TallyOf(plan));
            }

            int place = 0;
            for (; place < sites.Length && sites[place].Servers == market.Sites[sites[place].Site].MostServers; place++)
            {
                sites[place].Servers = 1;
            }

            if (place == sites.Length || clock.IsOver)
            {
                return place == sites.Length;
            }

            sites[place].Servers++;
        }
    }
}
