namespace CompLoc.Studies.Paper;

/// <summary>Wilcoxon's two-sided signed-rank test, exact at any size. Pairs that agree are set aside; ties share their mean rank.</summary>
internal sealed record SignedRankTest(int Pairs, int FirstLower, int SecondLower, double PValue)
{
    public static SignedRankTest Of(IReadOnlyList<(double First, double Second)> pairs)
    {
        double[] differences =
        [
            .. pairs.Where(pair =>
                Math.Abs(pair.First - pair.Second) > 1e-9 * Math.Max(Math.Abs(pair.First), Math.Abs(pair.Second)) + 1e-12)
                .Select(pair => pair.First - pair.Second),
        ];

        // Doubling makes a shared rank, which may end in a half, a whole number.
        int[] ranks =
        [
            .. differences.Select(Math.Abs).Select(size =>
                differences.Count(other => Math.Abs(other) < size) + differences.Count(other => Math.Abs(other) <= size) + 1),
        ];
        var positive = ranks.Where((_, k) => differences[k] > 0).Sum();
        var tail = ChanceOfAtMost(Math.Min(positive, ranks.Sum() - positive), ranks);
        return new(pairs.Count, differences.Count(gap => gap < 0), differences.Count(gap => gap > 0), Math.Min(1, 2 * tail));
    }

    /// <summary>The chance that ranks, each counted on the toss of a coin, add up to no more than a bound.</summary>
    private static double ChanceOfAtMost(int bound, int[] ranks)
    {
        var chance = new double[bound + 1];
        chance[0] = 1;
        foreach (var rank in ranks)
        {
            for (var sum = bound; sum >= 0; sum--)
            {
                chance[sum] = (chance[sum] + (sum >= rank ? chance[sum - rank] : 0)) / 2;
            }
        }

        return chance.Sum();
    }
}
