using System.Runtime.CompilerServices;

namespace CompLoc.Core.Search.Scoring;

/// <summary>
/// Offers the staffings of a set of sites that come nearest to each limit, so that an infeasible study can say what would do.
/// </summary>
internal static class LeanStaffing
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void OfferAll(StaffingTable table, Findings findings)
    {
        var criteria = table.Criteria;
        StaffToKeep(table, keepWait: true, keepBlocking: true);
        findings.Offer(table.Plan, table.Sum());
        if (criteria.Wait.IsSet && !findings.KnowsFeasiblePlan)
        {
            RelieveWorstSites(table, findings, ofWait: true);
        }

        if (criteria.Blocking.IsSet && !findings.KnowsFeasiblePlan)
        {
            RelieveWorstSites(table, findings, ofWait: false);
        }
    }

    /// <summary>The fewest servers that keep the chosen limits, or as many as a site can have.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void StaffToKeep(StaffingTable table, bool keepWait, bool keepBlocking)
    {
        var criteria = table.Criteria;
        for (int place = 0; place < table.Plan.Count; place++)
        {
            int servers = 1;
            while (servers < table.MostServers(place)
                && ((keepWait && criteria.Wait.Excess(table.At(place, servers).LongestWait) > 0)
                    || (keepBlocking && criteria.Blocking.Excess(table.At(place, servers).WorstBlocking) > 0)))
            {
                servers++;
            }

            table.Plan.New[place].Servers = servers;
        }
    }

    /// <summary>Giving each next server to the worst site yields the least worst figure at every budget.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void RelieveWorstSites(StaffingTable table, Findings findings, bool ofWait)
    {
        StaffToKeep(table, keepWait: !ofWait, keepBlocking: ofWait);
        var sites = table.Plan.New;
        while (true)
        {
            var tally = table.Sum();
            findings.Offer(table.Plan, tally);
            int worst = 0;
            while (worst < sites.Length - 1 && Figure(table.At(worst, sites[worst].Servers)) != Figure(tally))
            {
                worst++;
            }

            var bound = ofWait ? table.Criteria.Wait : table.Criteria.Blocking;
            if (bound.Excess(Figure(tally)) == 0 || sites[worst].Servers == table.MostServers(worst))
            {
                return;
            }

            sites[worst].Servers++;
        }

        double Figure(in Tally tally) => ofWait ? tally.LongestWait : tally.WorstBlocking;
    }
}
