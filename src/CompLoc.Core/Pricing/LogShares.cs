using System.Numerics;
using System.Runtime.CompilerServices;
using CompLoc.Core.Choice;

namespace CompLoc.Core.Pricing;

/// <summary>Choice shares from utilities less each point's best: slower than a table of weights, but right at any steepness.</summary>
internal sealed class LogShares(Market market) : IWaitResponse
{
    private readonly double[] best = new double[market.Length];
    private readonly double[] pull = new double[market.Length];
    private readonly List<OpenColumn> columns = [];
    private int count;
    private bool pooled;

    /// <summary>The market's rule, unless an equilibrium is being approached through gentler ones.</summary>
    public ChoiceRule Choice { get; set; } = market.Problem.Choice;

    /// <param name="poolCompetitors">Whether the competitors count as one, and so are not among <paramref name="open"/>.</param>
    public void Open(ReadOnlySpan<SiteLoad> open, bool poolCompetitors)
    {
        (count, pooled) = (open.Length, poolCompetitors);
        for (int k = 0; k < count; k++)
        {
            if (k == columns.Count)
            {
                columns.Add(new OpenColumn(new double[market.Length]));
            }

            columns[k].Minutes = market.MinutesTo(open[k].Site);
            columns[k].Appeal = market.Appeal[open[k].Site];
        }
    }

    public double[] SharesOf(int place) => columns[place].Shares[..market.Problem.Demand.Length];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double CustomerMinutes(int place)
    {
        var column = columns[place];
        var sum = Vector<double>.Zero;
        for (int i = 0; i < market.Length; i += Vector<double>.Count)
        {
            sum += At(market.Demand, i) * At(column.Shares, i) * Lanes.FiniteOrZero(At(column.Minutes, i));
        }

        return Vector.Sum(sum);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Sensitivity(int place)
    {
        var column = columns[place];
        var sum = Vector<double>.Zero;
        for (int i = 0; i < market.Length; i += Vector<double>.Count)
        {
            sum += At(market.Demand, i) * At(column.Shares, i) * Aversion(column, i);
        }

        return Vector.Sum(sum);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TryUpdate(ReadOnlySpan<double> waitMinutes, Span<double> arrivals)
    {
        FindUtilities(waitMinutes);
        for (int i = 0; i < market.Length; i += Vector<double>.Count)
        {
            (pooled ? Lanes.ExpOrZero(At(market.CompetitorUtility, i) - At(best, i)) : Vector<double>.Zero).CopyTo(pull, i);
        }

        for (int k = 0; k < count; k++)
        {
            double[] shares = columns[k].Shares;
            for (int i = 0; i < market.Length; i += Vector<double>.Count)
            {
                var weight = Lanes.ExpOrZero(At(shares, i) - At(best, i));
                weight.CopyTo(shares, i);
                (At(pull, i) + weight).CopyTo(pull, i);
            }
        }

        for (int k = 0; k < count; k++)
        {
            double[] shares = columns[k].Shares;
            var sum = Vector<double>.Zero;
            for (int i = 0; i < market.Length; i += Vector<double>.Count)
            {
                // The best site weighs one, so a smaller pull means that nothing is in reach.
                var share = At(shares, i) / Vector.MaxNative(At(pull, i), Vector<double>.One);
                share.CopyTo(shares, i);
                sum += share * At(market.Demand, i);
            }

            arrivals[k] = Vector.Sum(sum);
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Loss(ReadOnlySpan<double> extraMinutes, Span<double> lostArrivals)
    {
        double[] meanDrop = pull;
        Array.Clear(meanDrop);
        for (int k = 0; k < count; k++)
        {
            var column = columns[k];
            for (int i = 0; i < market.Length; i += Vector<double>.Count)
            {
                (At(meanDrop, i) + (At(column.Shares, i) * Aversion(column, i) * extraMinutes[k])).CopyTo(meanDrop, i);
            }
        }

        for (int k = 0; k < count; k++)
        {
            var column = columns[k];
            var sum = Vector<double>.Zero;
            for (int i = 0; i < market.Length; i += Vector<double>.Count)
            {
                sum += At(market.Demand, i) * At(column.Shares, i) * ((Aversion(column, i) * extraMinutes[k]) - At(meanDrop, i));
            }

            lostArrivals[k] = Vector.Sum(sum);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> At(double[] values, int index) => new(values, index);

    /// <summary>Leaves each site's utilities in its shares, and each point's greatest in <see cref="best"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FindUtilities(ReadOnlySpan<double> waitMinutes)
    {
        if (pooled)
        {
            market.CompetitorUtility.CopyTo(best, 0);
        }
        else
        {
            Array.Fill(best, double.NegativeInfinity);
        }

        for (int k = 0; k < count; k++)
        {
            var column = columns[k];
            column.WaitMinutes = waitMinutes[k];
            for (int i = 0; i < market.Length; i += Vector<double>.Count)
            {
                var utility = Choice.Utility(column.Appeal, At(column.Minutes, i), column.WaitMinutes);
                utility.CopyTo(column.Shares, i);
                Vector.MaxNative(At(best, i), utility).CopyTo(best, i);
            }
        }
    }

    /// <summary>The utility lost for each minute more.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector<double> Aversion(OpenColumn column, int index)
    {
        var gamma = Vector.Create(Choice.Gamma);
        if (Choice.Model == ChoiceModel.Logit)
        {
            return gamma;
        }

        var felt = At(column.Minutes, index) + Vector.Create(column.WaitMinutes);
        return Vector.ConditionalSelect(Vector.GreaterThan(felt, Vector<double>.One), gamma / felt, Vector<double>.Zero);
    }

    private sealed record OpenColumn(double[] Shares)
    {
        public double[] Minutes { get; set; } = [];

        public double Appeal { get; set; }

        public double WaitMinutes { get; set; }
    }
}
