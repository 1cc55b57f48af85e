namespace CompLoc.Browser.Tests.Benchmark;

/// <summary>A table of times, each beside its peer's from the same run.</summary>
internal sealed class Timings
{
    private readonly List<string> rows =
        ["| On the screen | Median, ms | Worst | Of | Peer | Its median | Ratio |", "|---|--:|--:|--:|---|--:|--:|"];

    public void Add(string what, IReadOnlyList<double> milliseconds, string peer = "", IReadOnlyList<double>? peerMilliseconds = null)
    {
        var (own, other) = (Median(milliseconds), peerMilliseconds is null ? default(double?) : Median(peerMilliseconds));
        rows.Add($"| {what} | {own:N0} | {milliseconds.Max():N0} | {milliseconds.Count} | {peer} | {other:N0} | {own / other:N2} |");
    }

    public override string ToString() => string.Join('\n', rows);

    private static double Median(IReadOnlyList<double> values) => values.Order().ElementAt(values.Count / 2);
}
