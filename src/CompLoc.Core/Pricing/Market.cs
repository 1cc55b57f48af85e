using System.Numerics;
using System.Runtime.CompilerServices;
using CompLoc.Core.Plans;

namespace CompLoc.Core.Pricing;

/// <summary>What no plan changes: the demand, the sites, and the pull of those that stand already. Thread-safe.</summary>
internal sealed class Market
{
    /// <summary>Columns are padded to a multiple of this, so that no vector loop needs a tail.</summary>
    public const int Padding = 16;

    private readonly ColumnCache<double[]> minutes;
    private readonly double[] summedMinutes;
    private readonly Market? original;
    private readonly Lazy<Draft> today;

    /// <param name="original">The market that this one summarises or reorders, if it does.</param>
    public Market(Problem problem, long cacheBytes, Market? original = null)
    {
        this.original = original;
        Problem = problem;
        Sites = [.. problem.Candidates, .. problem.OwnSites, .. problem.Competitors];
        OwnCount = problem.OwnSites.Count;
        Required = [.. Enumerable.Range(0, problem.Candidates.Count).Where(site => Sites[site].Required)];
        Appeal = Array.ConvertAll(Sites, site => problem.Choice.Appeal(site.Attractiveness));
        Length = (problem.Demand.Length + Padding - 1) / Padding * Padding;
        Demand = new double[Length];
        problem.Demand.CopyTo(Demand, 0);
        foreach (double customers in Demand)
        {
            TotalDemand += customers;
        }

        if (!double.IsFinite(TotalDemand))
        {
            throw new ArgumentException("Demand must be a finite number at every point.", nameof(problem));
        }

        SharePerCustomer = TotalDemand > 0 ? 1 / TotalDemand : 0;
        minutes = new(Sites.Length, cacheBytes, site => ReadMinutes(site, new double[Length]), column => 8L * column.Length);
        summedMinutes = new double[Sites.Length];
        CompetitorUtility = new double[Length];
        Array.Fill(CompetitorUtility, double.NegativeInfinity);
        Pool(CompetitorUtility, Sites.Length - problem.Competitors.Count, problem.Competitors.Count);
        StandingUtility = [.. CompetitorUtility];
        Pool(StandingUtility, problem.Candidates.Count, OwnCount);
        today = new(PriceToday);
    }

    public Problem Problem { get; }

    public Site[] Sites { get; }

    public int OwnCount { get; }

    public int[] Required { get; }

    /// <summary>The utility of each site before any time is counted.</summary>
    public double[] Appeal { get; }

    /// <summary>The number of demand points, padded.</summary>
    public int Length { get; }

    public double[] Demand { get; }

    public double TotalDemand { get; }

    public double SharePerCustomer { get; }

    /// <summary>For each demand point, the utility of one site that would pull as hard as all the competitors.</summary>
    public double[] CompetitorUtility { get; }

    /// <summary>The same for all the standing sites.</summary>
    public double[] StandingUtility { get; }

    /// <summary>The empty plan, priced. Shared: copy it before changing it.</summary>
    public Draft Today => today.Value;

    public SiteLoad[] StandingSites()
    {
        var standing = new SiteLoad[Sites.Length - Problem.Candidates.Count];
        for (int k = 0, site = Problem.Candidates.Count; k < standing.Length; k++, site++)
        {
            standing[k] = new SiteLoad(site, Sites[site].Servers);
        }

        return standing;
    }

    public double[] MinutesTo(int site) => minutes[site];

    /// <summary>Reads a padded column past the cache.</summary>
    public double[] ReadMinutes(int site, double[] into)
    {
        Problem.Minutes(site, into.AsSpan(0, Problem.Demand.Length));
        into.AsSpan(Problem.Demand.Length..Length).Fill(double.PositiveInfinity);
        return into;
    }

    public bool IsCompetitor(int site) => site >= Sites.Length - Problem.Competitors.Count;

    /// <summary>Where the study asks for it, charges each arrival the minutes from all the demand points that have a way.</summary>
    public void ChargeTravelAsPrinted(Span<SiteLoad> open)
    {
        if (Problem.Cost.TravelFormula == TravelFormula.AsPrinted)
        {
            foreach (ref var load in open)
            {
                load.CustomerMinutes = load.Arrivals * SummedMinutes(load.Site);
            }
        }
    }

    private double SummedMinutes(int site)
    {
        if (original is not null)
        {
            return original.SummedMinutes(site);
        }

        // Threads may race to fill this in, but they agree on the value.
        if (summedMinutes[site] == 0)
        {
            summedMinutes[site] = ReadMinutes(site, new double[Length]).Where(double.IsFinite).Sum();
        }

        return summedMinutes[site];
    }

    /// <summary>Folds sites into a pooled utility: the logarithm of a sum of exponentials, none of which may underflow.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Pool(double[] pooled, int firstSite, int count)
    {
        if (count == 0)
        {
            return;
        }

        var column = new double[Length];
        var sums = new double[Length];
        Array.Fill(sums, 1);
        for (int site = firstSite; site < firstSite + count; site++)
        {
            ReadMinutes(site, column);
            for (int i = 0; i < Length; i += Vector<double>.Count)
            {
                var utility = Problem.Choice.Utility(Appeal[site], new Vector<double>(column, i));
                var (best, sum) = (new Vector<double>(pooled, i), new Vector<double>(sums, i));
                var ratio = Lanes.ExpOrZero(-Vector.Abs(utility - best));
                var isBest = Vector.GreaterThan(utility, best);
                Vector.ConditionalSelect(isBest, (sum * ratio) + Vector<double>.One, sum + ratio).CopyTo(sums, i);
                Vector.MaxNative(utility, best).CopyTo(pooled, i);
            }
        }

        for (int i = 0; i < Length; i++)
        {
            pooled[i] += Math.Log(sums[i]);
        }
    }

    private Draft PriceToday()
    {
        var plan = new Draft(StandingSites().AsSpan(0, Problem.Choice.WaitAware ? Sites.Length - Problem.Candidates.Count : OwnCount));
        if (plan.All.Length > 0)
        {
            new LogPricer(this).Price(plan);
        }

        return plan;
    }
}
