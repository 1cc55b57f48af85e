using System.Runtime.CompilerServices;
using CompLoc.Core.Fronts;
using CompLoc.Core.Plans;
using CompLoc.Core.Pricing;

namespace CompLoc.Core.Search.Scoring;

/// <summary>The limits that a plan can be over, in the order of <see cref="Criteria.Excess"/>.</summary>
internal enum Limit
{
    MinShare,
    Budget,
    MaxWaitMinutes,
    MaxBlocking,
    MaxSites,
}

/// <summary>A problem's objectives and limits, in the form that the search's inner loops need. Thread-safe.</summary>
internal sealed class Criteria
{
    public const int LimitCount = 5;

    /// <summary>Waits and blocking magnify an error in arrivals by about this much.</summary>
    private const double QueueGain = 10;

    private readonly Objective first;
    private readonly Objective second;
    private readonly Objective? third;
    private readonly double sharePerCustomer;

    /// <param name="relativeError">Of the arrivals that the search works with.</param>
    public Criteria(Market market, double relativeError)
    {
        var (problem, limits) = (market.Problem, market.Problem.Limits);
        Market = market;
        RelativeError = relativeError;
        (first, second) = (problem.Objectives[0], problem.Objectives[1]);
        third = problem.Objectives.Count > 2 ? problem.Objectives[2] : null;
        sharePerCustomer = market.SharePerCustomer;
        Share = new Bound(-limits.MinShare, relativeError);
        Budget = new Bound(limits.Budget);
        Wait = new Bound(limits.MaxWaitMinutes, QueueGain * relativeError);
        Blocking = new Bound(limits.MaxBlocking, QueueGain * relativeError);
        Sites = new Bound(limits.MaxSites);
        MostSites = Math.Min(problem.Candidates.Count, Math.Max(limits.MaxSites, market.Required.Length));
        WaitAware = problem.Choice.WaitAware;
    }

    public Market Market { get; }

    public double RelativeError { get; }

    public bool WaitAware { get; }

    /// <summary>The size of the largest plan worth trying: over the limit only where the required sites are.</summary>
    public int MostSites { get; }

    public int Axes => third is null ? 2 : 3;

    public Bound Share { get; }

    public Bound Budget { get; }

    public Bound Wait { get; }

    public Bound Blocking { get; }

    public Bound Sites { get; }

    public bool Has(Objective objective) => first == objective || second == objective || third == objective;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Point PointOf(in Totals totals) =>
        new(ValueOf(first, totals), ValueOf(second, totals), third.HasValue ? ValueOf(third.GetValueOrDefault(), totals) : 0);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Excess(Limit limit, in Tally tally, int sites) => limit switch
    {
        Limit.MinShare => Share.Excess(-tally.Totals.Arrivals * sharePerCustomer),
        Limit.Budget => Budget.Excess(tally.Totals.Spend),
        Limit.MaxWaitMinutes => Wait.Excess(tally.LongestWait),
        Limit.MaxBlocking => Blocking.Excess(tally.WorstBlocking),
        _ => Sites.Excess(sites),
    };

    /// <summary>The sum of a plan's relative excesses: zero if it is feasible.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Violation(in Tally tally, int sites) =>
        Excess(Limit.MinShare, tally, sites) + Excess(Limit.Budget, tally, sites) + Excess(Limit.MaxWaitMinutes, tally, sites)
        + Excess(Limit.MaxBlocking, tally, sites) + Excess(Limit.MaxSites, tally, sites);

    /// <summary>Whether a plan that seems feasible is so near a limit that the search's own figures cannot tell.</summary>
    public bool IsInDoubt(in Tally tally) =>
        Share.IsInDoubt(-tally.Totals.Arrivals * sharePerCustomer)
        || Wait.IsInDoubt(tally.LongestWait) || Blocking.IsInDoubt(tally.WorstBlocking);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Tally TallyOf(in SiteLoad load, int servers)
    {
        var site = Market.Sites[load.Site];
        var queue = site.Queue(load.Arrivals, servers);
        var totals = Totals.OfNewSite(Market.Problem.Cost, site, load, servers, queue);
        return new Tally(totals, queue.WaitMinutes, queue.Blocking, Wait.Excess(queue.WaitMinutes) + Blocking.Excess(queue.Blocking));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Tally TallyOf(Draft plan)
    {
        var tally = new Tally(Totals.OfOwnSites(Market, plan));
        foreach (ref readonly var load in plan.New)
        {
            tally += TallyOf(load, load.Servers);
        }

        return tally;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double ValueOf(Objective objective, in Totals totals) => objective switch
    {
        Objective.Cost => totals.Cost,
        Objective.Idle => totals.Idle,
        Objective.Share => -totals.Arrivals * sharePerCustomer,
        Objective.Served => -totals.Served,
        Objective.Wait => totals.WaitMinutes,
        _ => totals.Spend,
    };
}
