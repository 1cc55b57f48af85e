using System.Numerics;
using System.Runtime.CompilerServices;
using CompLoc.Core.Pricing;
using CompLoc.Core.Search.Genetic;
using CompLoc.Core.Search.Running;

namespace CompLoc.Core.Search.Tuned;

/// <summary>Which candidates are worth a try: those that do well alone, and those near a given site. Thread-safe.</summary>
internal sealed class Catalogue
{
    private const int ProfileLength = 2 * Market.Padding;
    private const int MostNeighbours = 64;
    private const int Favoured = 6;
    private const int LeastSurveyed = 64;
    private const double MostOfTimeLimit = 0.7;

    private readonly Market market;
    private readonly float[]?[] profiles;
    private readonly int[]?[] neighbours;
    private readonly int[][] rankings;

    /// <summary>
    /// Prices each candidate alone. If that would use up the run's time, the search makes do with an even sample of them.
    /// </summary>
    public Catalogue(Run run, SearchSpace space)
    {
        market = space.Outline;
        int count = run.Problem.Candidates.Count;
        (profiles, neighbours) = (new float[count][], new int[count][]);
        int[] order = [.. Enumerable.Range(0, count)];
        Array.Sort(Array.ConvertAll(order, site => Dice.Mix((ulong)site)), order);
        var alone = new Totals?[count];
        var pricers = new IFlowPricer?[run.Crew.Size];
        run.Crew.For(count, (worker, k) =>
        {
            if (k < LeastSurveyed || !run.Clock.HasSpent(MostOfTimeLimit))
            {
                var plan = market.Today.Clone();
                plan.Add(order[k], market.Sites[order[k]].MostServers);
                (pricers[worker] ??= (space.NewSketchPricer ?? space.NewPricer)()).Price(plan);
                alone[order[k]] = space.Criteria.TallyOf(plan).Totals;
                ProfileOf(order[k]);
            }
        });
        All = Array.FindAll(order, site => alone[site] is not null);
        var today = Totals.OfOwnSites(market, market.Today);
        rankings = [RankBy(_ => 1), RankBy(totals => totals.Spend), RankBy(totals => totals.Cost - today.Cost)];

        int[] RankBy(Func<Totals, double> price)
        {
            int[] ranked = [.. All];
            Array.Sort(Array.ConvertAll(ranked, site => -GainPer(price, alone[site]!.Value)), ranked);
            return ranked;
        }

        double GainPer(Func<Totals, double> price, Totals totals) => (totals.Arrivals - today.Arrivals) / Math.Max(price(totals), 1e-9);
    }

    public int[] All { get; }

    public int Any(Dice dice) => All[dice.Below(All.Length)];

    /// <summary>Favours those that bring the firm the most customers: in all, for their spend, or for their cost.</summary>
    public int Promising(Dice dice) =>
        rankings[dice.Below(rankings.Length)][(int)dice.LogUniform(Favoured, Favoured + All.Length) - Favoured];

    public int Near(int site, Dice dice)
    {
        // Threads may race to fill this in, but they agree on the value.
        int[] nearest = neighbours[site] ??= FindNeighbours(site);
        return nearest.Length == 0 ? site : nearest[(int)(dice.Uniform() * dice.Uniform() * nearest.Length)];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public float Distance(int site, int other)
    {
        float[] ours = profiles[site] ?? ProfileOf(site), theirs = profiles[other] ?? ProfileOf(other);
        var sum = Vector<float>.Zero;
        for (int k = 0; k < ProfileLength; k += Vector<float>.Count)
        {
            sum += Vector.Abs(new Vector<float>(ours, k) - new Vector<float>(theirs, k));
        }

        return Vector.Sum(sum);
    }

    /// <summary>The minutes from a few demand points: sites with like profiles draw on the same customers.</summary>
    private float[] ProfileOf(int site)
    {
        double[] minutes = DemandClusters.Capped(market.ReadMinutes(site, new double[market.Length]));
        var profile = new float[ProfileLength];
        for (int k = 0; k < ProfileLength; k++)
        {
            profile[k] = (float)minutes[k * market.Problem.Demand.Length / ProfileLength];
        }

        return profiles[site] = profile;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int[] FindNeighbours(int site)
    {
        int kept = 0;
        Span<int> nearest = stackalloc int[MostNeighbours + 1];
        Span<float> distances = stackalloc float[MostNeighbours + 1];
        foreach (int other in All)
        {
            float distance = Distance(site, other);
            if (other != site && (kept < MostNeighbours || distance < distances[kept - 1]))
            {
                int place = kept;
                for (; place > 0 && distances[place - 1] > distance; place--)
                {
                    (nearest[place], distances[place]) = (nearest[place - 1], distances[place - 1]);
                }

                (nearest[place], distances[place], kept) = (other, distance, Math.Min(kept + 1, MostNeighbours));
            }
        }

        return nearest[..kept].ToArray();
    }
}
