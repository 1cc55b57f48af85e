using System.Runtime.CompilerServices;
using CompLoc.Core.Pricing;
using CompLoc.Core.Search.Scoring;

namespace CompLoc.Core.Search.Tuned;

/// <summary>Staffs a priced plan for a goal, site by site from the servers that it has, until no single change helps.</summary>
internal sealed class Staffer(Criteria criteria)
{
    private const int MostSweeps = 3;

    private Tally[] before = [];

    public StaffingTable Table { get; } = new(criteria);

    /// <param name="worthwhile">
    /// Most steps of a walk are plainly bad. A plan that scores worse than this once its newest site and any overloaded ones are
    /// staffed is left at that.
    /// </param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Tally Staff(Draft priced, Goal goal, double worthwhile)
    {
        Table.Open(priced);
        var sites = priced.New;
        if (before.Length <= sites.Length)
        {
            before = new Tally[(2 * sites.Length) + 1];
        }

        var tally = Sweep(sites, goal, everySite: false, out _);
        bool changed = goal.Lenient(tally) <= worthwhile;
        for (int sweeps = 0; changed && sweeps < MostSweeps; sweeps++)
        {
            tally = Sweep(sites, goal, everySite: true, out changed);
        }

        return tally;
    }

    /// <summary>Runs backwards, since the newest site comes last in a draft and is the likeliest to be staffed wrongly.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Tally Sweep(Span<SiteLoad> sites, Goal goal, bool everySite, out bool changed)
    {
        var done = Table.OwnSites;
        for (int place = 0; place < sites.Length; place++)
        {
            before[place + 1] = before[place] + Table.At(place, sites[place].Servers);
        }

        double score = goal.Strict(done + before[sites.Length]);
        changed = false;
        for (int place = sites.Length - 1; place >= 0; place--)
        {
            int servers = sites[place].Servers;
            if (everySite || place == sites.Length - 1 || Table.At(place, servers).Overload > 0)
            {
                int best = BestServers(place, servers, done + before[place], goal, ref score);
                changed |= best != servers;
                sites[place].Servers = servers = best;
            }

            done += Table.At(place, servers);
        }

        return done;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int BestServers(int place, int start, in Tally others, Goal goal, ref double score)
    {
        int servers = start;
        while (servers > 1 && goal.Strict(others + Table.At(place, servers - 1)) is var fewer && fewer <= score)
        {
            (servers, score) = (servers - 1, fewer);
        }

        while (servers >= start && servers < Table.MostServers(place)
            && goal.Strict(others + Table.At(place, servers + 1)) is var more && more < score)
        {
            (servers, score) = (servers + 1, more);
        }

        return servers;
    }
}
