using System.Runtime.CompilerServices;
using CompLoc.Core.Pricing;
using CompLoc.Core.Search.Scoring;

namespace CompLoc.Core.Search.Tuned;

/// <summary>Staffs a priced plan for a goal, site by site from the servers that it has, until no single change helps.</summary>
internal sealed class Staffer(Criteria criteria)
{
    private const int MostSweeps = 3;

    private Tally[] later = [];

    public StaffingTable Table { get; } = new(criteria);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Tally Staff(Draft priced, Goal goal)
    {
        Table.Open(priced);
        var sites = priced.New;
        if (later.Length <= sites.Length)
        {
            later = new Tally[(2 * sites.Length) + 1];
        }

        for (int sweep = 1; ; sweep++)
        {
            // The newest site comes last in a draft and is the likeliest to be staffed wrongly, so sweeps run backwards.
            later[0] = Table.OwnSites;
            for (int place = 0; place < sites.Length; place++)
            {
                later[place + 1] = later[place] + Table.At(place, sites[place].Servers);
            }

            Tally done = default;
            double score = goal.Strict(later[sites.Length]);
            bool changed = false;
            for (int place = sites.Length - 1; place >= 0; place--)
            {
                int servers = BestServers(place, sites[place].Servers, done + later[place], goal, ref score);
                changed |= servers != sites[place].Servers && place < sites.Length - 1;
                sites[place].Servers = servers;
                done += Table.At(place, servers);
            }

            if (!changed || sweep == MostSweeps)
            {
                return done + Table.OwnSites;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int BestServers(int place, int start, in Tally others, Goal goal, ref double score)
    {
        int servers = start;
        while (servers > 1 && goal.Strict(others + Table.At(place, servers - 1)) is var fewer && fewer <= score)
        {
            (servers, score) = (servers - 1, fewer);
        }

        while (servers >= start && servers < Table.MostServers(place) && goal.Strict(others + Table.At(place, servers + 1)) is var more && more < score)
        {
            (servers, score) = (servers + 1, more);
        }

        return servers;
    }
}
