namespace CompLoc.Studies.Analysis;

internal static class Sampling
{
    /// <summary>At most so many indices below a count, evenly spread, with both ends.</summary>
    public static IEnumerable<int> Evenly(int count, int most) =>
        count <= most ? Enumerable.Range(0, count) : Enumerable.Range(0, most).Select(k => (int)((long)k * (count - 1) / (most - 1)));

    public static double? Median(IEnumerable<double> values)
    {
        var sorted = values.ToArray();
        Array.Sort(sorted);
        return sorted.Length == 0 ? null : (sorted[(sorted.Length - 1) / 2] + sorted[sorted.Length / 2]) / 2;
    }
}
