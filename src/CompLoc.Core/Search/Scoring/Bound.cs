using System.Runtime.CompilerServices;
using CompLoc.Core.Plans;

namespace CompLoc.Core.Search.Scoring;

/// <summary>
/// One limit as a ceiling, for figures that may be a little off. It lets through all that might hold, and knows which of those
/// are near enough to need the exact evaluator's word.
/// </summary>
internal readonly struct Bound
{
    private readonly double lenient;
    private readonly double strict;
    private readonly double perUnit;

    /// <param name="ceiling">Null for no limit. A floor is given as its negative, and so are its figures.</param>
    public Bound(double? ceiling, double relativeError = 0)
    {
        double limit = ceiling ?? 0, edge = ceiling + Limits.Slack(limit) ?? double.PositiveInfinity;
        (lenient, strict) = (edge + (relativeError * Math.Abs(limit)), edge - (relativeError * Math.Abs(limit)));
        perUnit = limit == 0 ? 1 : 1 / Math.Abs(limit);
    }

    public bool IsSet => double.IsFinite(lenient);

    /// <summary>How far the figure is past the limit, relative to the limit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Excess(double figure) => double.MaxNative(figure - lenient, 0) * perUnit;

    public bool IsInDoubt(double figure) => figure > strict;
}
