using System.Collections.Concurrent;
using CompLoc.Core.Pricing;
using CompLoc.Core.Queueing;

namespace CompLoc.Core.Plans;

/// <summary>
/// The source of every reported figure: prices a plan in double precision. Thread-safe and cheap to construct; it reads only the
/// travel times of the standing sites and of the plans it is given.
/// </summary>
public sealed class PlanEvaluator
{
    private const long DefaultCacheBytes = 32 << 20;

    /// <summary>Today's arrivals and a plan's are summed in different ways, which alone must not show as customers lost or won.</summary>
    private const double Rounding = 1e-13;

    private readonly Problem problem;
    private readonly Lazy<WeightTable<double>> weights;
    private readonly ConcurrentQueue<FlowPricer<double>> idlePricers = new();

    public PlanEvaluator(Problem problem)
        : this(problem, DefaultCacheBytes)
    {
    }

    internal PlanEvaluator(Problem problem, long cacheBytes)
    {
        this.problem = problem;
        weights = new(() => new WeightTable<double>(new Market(problem, cacheBytes), cacheBytes));
    }

    internal WeightTable<double> Weights => weights.Value;

    private Market Market => weights.Value.Market;

    /// <exception cref="ArgumentException">A candidate is unknown, is opened twice or has no server.</exception>
    /// <exception cref="Choice.EquilibriumException">Wait-aware choice did not settle.</exception>
    public PricedPlan Evaluate(IReadOnlyList<Opening> openings) => Describe(openings, Load(openings));

    /// <summary>Every open site: the plan's, the firm's own, then the competitors'. An empty plan gives today's market.</summary>
    public IReadOnlyList<OpenSiteFlow> Flows(IReadOnlyList<Opening> openings)
    {
        var plan = Load(openings);
        var standing = problem.Choice.WaitAware ? plan.Standing : Market.StandingSites();
        SiteLoad[] open = [.. openings.Select(opening => plan.New[plan.IndexOf(opening.Candidate)]), .. standing];
        var shares = new LogShares(Market);
        var arrivals = new double[open.Length];
        shares.Open(open, poolCompetitors: false);
        shares.TryUpdate([.. open.Select(load => load.WaitMinutes)], arrivals);
        return [.. open.Select((load, k) =>
            new OpenSiteFlow(load.Site, load.Servers, shares.SharesOf(k), Market.Sites[load.Site].Queue(arrivals[k], load.Servers)))];
    }

    /// <summary>
    /// Sends the customers to the sites. Sites are taken in order, so that a plan's figures do not depend on its spelling.
    /// </summary>
    internal Draft Load(IReadOnlyList<Opening> openings)
    {
        var plan = Market.Today.Clone();
        foreach (var (candidate, servers) in openings)
        {
            if (candidate < 0 || candidate >= problem.Candidates.Count)
            {
                throw new ArgumentException($"There is no candidate number {candidate}.", nameof(openings));
            }

            if (servers < 1 || plan.IndexOf(candidate) >= 0)
            {
                string id = problem.Candidates[candidate].Id;
                throw new ArgumentException($"A plan must open '{id}' once, with at least one server.", nameof(openings));
            }

            plan.Add(candidate, servers);
        }

        plan.Sort();
        var pricer = idlePricers.TryDequeue(out var idle) ? idle : new FlowPricer<double>(Weights);
        pricer.Price(plan);
        idlePricers.Enqueue(pricer);
        return plan;
    }

    /// <summary>The figures of a plan whose arrivals are known. Unless choice is wait-aware, one load serves every staffing.</summary>
    internal PricedPlan Describe(IReadOnlyList<Opening> openings, Draft loaded)
    {
        var queues = new QueueFigures[openings.Count];
        var ordered = new (int Servers, QueueFigures Queue)[openings.Count];
        for (int k = 0; k < queues.Length; k++)
        {
            var (candidate, servers) = openings[k];
            int place = loaded.IndexOf(candidate);
            queues[k] = Market.Sites[candidate].Queue(loaded.New[place].Arrivals, servers);
            ordered[place] = (servers, queues[k]);
        }

        var totals = Totals.OfOwnSites(Market, loaded);
        double ownToday = Totals.OfOwnSites(Market, Market.Today).Arrivals;
        double cannibalised = Math.Abs(ownToday - totals.Arrivals) > Rounding * ownToday ? ownToday - totals.Arrivals : 0;
        for (int k = 0; k < ordered.Length; k++)
        {
            totals += Totals.OfNewSite(problem.Cost, Market.Sites[loaded.New[k].Site], loaded.New[k], ordered[k].Servers, ordered[k].Queue);
        }

        double share = Math.Min(1, totals.Arrivals * Market.SharePerCustomer);
        var metrics = new Metrics(totals.Cost, totals.Idle, share, totals.Served, totals.WaitMinutes, totals.Spend, cannibalised);
        return new PricedPlan([.. openings], queues, metrics, LimitCheck.Violations(problem, Market.Required, openings, queues, metrics));
    }
}
