using System.Buffers;
using System.Numerics;
using System.Runtime.CompilerServices;

namespace CompLoc.Core.Pricing;

/// <summary>
/// Choice weights exp(utility) by site, each relative to the pull of the standing sites at its demand point, so that pricing a plan
/// takes sums and products alone. Columns are computed on first use. Thread-safe.
/// </summary>
internal sealed class WeightTable<T>
    where T : unmanaged, IFloatingPointIeee754<T>
{
    private const int BlockLength = 4 * Market.Padding;

    private readonly ColumnCache<WeightColumn<T>> columns;
    private readonly double[] reference;
    private readonly bool keepsMinutes;
    private readonly double vanishingExponent;

    public WeightTable(Market market, long cacheBytes, bool keepsMinutes = true)
    {
        Market = market;
        this.keepsMinutes = keepsMinutes && market.Problem.Cost.TravelFormula == Plans.TravelFormula.Expected;

        // Below single precision's last digit; waits can weaken the standing sites, and so bring smaller weights into play.
        vanishingExponent = !IsSingle ? -ExponentRange : -17 - (market.Problem.Choice.WaitAware ? WaitExponentRange : 0);
        columns = new(market.Sites.Length, cacheBytes, Compute, column => column.Bytes);
        reference = new double[market.Length];
        DemandShare = new T[market.Length];
        CompetitorPull = new T[market.Length];
        double greatestAppeal = market.Appeal.Where(double.IsFinite).DefaultIfEmpty().Max();
        for (int i = 0; i < market.Length; i++)
        {
            reference[i] = double.IsFinite(market.StandingUtility[i]) ? market.StandingUtility[i] : greatestAppeal;
            DemandShare[i] = T.CreateTruncating(market.Demand[i] * market.SharePerCustomer);
            CompetitorPull[i] = T.Max(T.CreateTruncating(Math.Exp(market.CompetitorUtility[i] - reference[i])), LeastPull);
        }
    }

    public static bool IsSingle => typeof(T) == typeof(float);

    /// <summary>Stands in for no pull at all, so that nothing divides by zero. Far below any weight that is kept.</summary>
    public static T LeastPull => T.CreateTruncating(IsSingle ? 1e-36 : 1e-220);

    /// <summary>How far waits may scale one site's weights against another's, as an exponent.</summary>
    public static double WaitExponentRange => IsSingle ? 15 : 100;

    public Market Market { get; }

    /// <summary>Each point's part of all demand.</summary>
    public T[] DemandShare { get; }

    public T[] CompetitorPull { get; }

    private static double ExponentRange => IsSingle ? 50 : 300;

    public WeightColumn<T> this[int site] => columns[site];

    private WeightColumn<T> Compute(int site)
    {
        double[] minutes = Market.ReadMinutes(site, ArrayPool<double>.Shared.Rent(Market.Length));
        double[] weights = ArrayPool<double>.Shared.Rent(Market.Length);
        var stretches = new List<Stretch>();
        var column = TryWeigh(site, minutes, weights, stretches)
            ? new WeightColumn<T>([.. stretches], Pack(weights, stretches), keepsMinutes ? Pack(minutes, stretches) : [])
            : WeightColumn<T>.OutOfRange;
        ArrayPool<double>.Shared.Return(minutes);
        ArrayPool<double>.Shared.Return(weights);
        return column;
    }

    /// <summary>Fills in the weights, turns the minutes into weighted minutes, and lists the stretches where weights remain.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TryWeigh(int site, double[] minutes, double[] weights, List<Stretch> stretches)
    {
        var choice = Market.Problem.Choice;
        var (none, unreached) = (Vector<double>.Zero, Vector.Create(double.NegativeInfinity));
        for (int start = 0; start < Market.Length; start += BlockLength)
        {
            int end = Math.Min(start + BlockLength, Market.Length);
            var anyKept = Vector<long>.Zero;
            for (int i = start; i < end; i += Vector<double>.Count)
            {
                var time = new Vector<double>(minutes, i);
                var exponent = choice.Utility(Market.Appeal[site], time) - new Vector<double>(reference, i);

                // Where nothing stands, even the faintest site may win the customers, so no weight there can be dropped.
                var alone = Vector.Equals(new Vector<double>(Market.StandingUtility, i), unreached);
                var kept = Vector.GreaterThan(exponent, Vector.ConditionalSelect(alone, unreached, Vector.Create(vanishingExponent)));
                exponent = Vector.ConditionalSelect(kept, exponent, none);
                if (Vector.GreaterThanAny(Vector.Abs(exponent), Vector.Create(ExponentRange)))
                {
                    return false;
                }

                var weight = Vector.ConditionalSelect(kept, Lanes.Exp(exponent), none);
                weight.CopyTo(weights, i);
                (weight * Lanes.FiniteOrZero(time)).CopyTo(minutes, i);
                anyKept |= kept;
            }

            if (anyKept == Vector<long>.Zero)
            {
                continue;
            }

            if (stretches.Count > 0 && stretches[^1].Start + stretches[^1].Length == start)
            {
                stretches[^1] = stretches[^1] with { Length = end - stretches[^1].Start };
            }
            else
            {
                stretches.Add(new Stretch(start, end - start));
            }
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static T[] Pack(double[] values, List<Stretch> stretches)
    {
        int total = 0;
        foreach (var stretch in stretches)
        {
            total += stretch.Length;
        }

        var packed = GC.AllocateUninitializedArray<T>(total);
        int next = 0;
        foreach (var (start, length) in stretches)
        {
            for (int i = start; i < start + length; i += Vector<T>.Count, next += Vector<T>.Count)
            {
                var low = new Vector<double>(values, i);
                var lanes = IsSingle
                    ? Vector.Narrow(low, new Vector<double>(values, i + Vector<double>.Count)).As<float, T>()
                    : low.As<double, T>();
                lanes.CopyTo(packed, next);
            }
        }

        return packed;
    }
}
