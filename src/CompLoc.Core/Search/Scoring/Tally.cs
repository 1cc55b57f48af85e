using System.Runtime.CompilerServices;
using CompLoc.Core.Pricing;

namespace CompLoc.Core.Search.Scoring;

/// <summary>All that the search needs to know of some staffed sites.</summary>
/// <param name="Overload">
/// The sites' relative excesses over the wait and blocking limits, summed: unlike the worst, it shows every gain.
/// </param>
internal readonly record struct Tally(Totals Totals, double LongestWait = 0, double WorstBlocking = 0, double Overload = 0)
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Tally operator +(in Tally a, in Tally b) => new(
        a.Totals + b.Totals,
        double.MaxNative(a.LongestWait, b.LongestWait),
        double.MaxNative(a.WorstBlocking, b.WorstBlocking),
        a.Overload + b.Overload);
}
