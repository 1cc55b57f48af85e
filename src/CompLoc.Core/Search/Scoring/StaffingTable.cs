using System.Runtime.CompilerServices;
using CompLoc.Core.Pricing;

namespace CompLoc.Core.Search.Scoring;

/// <summary>
/// Each new site's figures by its number of servers, at fixed arrivals, computed when first asked for. Unless choice is wait-aware,
/// arrivals do not depend on servers, so one pass over the demand prices every staffing.
/// </summary>
internal sealed class StaffingTable(Criteria criteria)
{
    private readonly int stride = criteria.Market.Problem.Candidates.Max(site => site.MostServers) + 1;
    private Tally[] tallies = [];
    private long[] filledIn = [];
    private long round;

    public Criteria Criteria => criteria;

    public Draft Plan { get; private set; } = new([]);

    public Tally OwnSites { get; private set; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Open(Draft priced)
    {
        (Plan, OwnSites) = (priced, new Tally(Totals.OfOwnSites(criteria.Market, priced)));
        round++;
        if (tallies.Length < priced.Count * stride)
        {
            (tallies, filledIn) = (new Tally[2 * priced.Count * stride], new long[2 * priced.Count * stride]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int MostServers(int place) => criteria.Market.Sites[Plan.New[place].Site].MostServers;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref readonly Tally At(int place, int servers)
    {
        int cell = (place * stride) + servers;
        if (filledIn[cell] != round)
        {
            Fill(cell, place, servers);
        }

        return ref tallies[cell];
    }

    /// <summary>The plan as it is staffed now.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Tally Sum()
    {
        var tally = OwnSites;
        for (int place = 0; place < Plan.Count; place++)
        {
            tally += At(place, Plan.New[place].Servers);
        }

        return tally;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void Fill(int cell, int place, int servers)
    {
        tallies[cell] = criteria.TallyOf(Plan.New[place], servers);
        filledIn[cell] = round;
    }
}
