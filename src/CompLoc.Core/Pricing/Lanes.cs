using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace CompLoc.Core.Pricing;

/// <summary>Small steps on vectors of whatever width the processor has.</summary>
internal static class Lanes
{
    /// <summary>Well above where doubles turn subnormal, and with that slow.</summary>
    private const double LeastExponent = -600;

    /// <summary>The exponential, or zero where it is vanishingly small or the exponent is not a number.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<double> ExpOrZero(Vector<double> exponent)
    {
        var counts = Vector.GreaterThan(exponent, Vector.Create(LeastExponent));
        var none = Vector<double>.Zero;
        return Vector.ConditionalSelect(counts, Vector.Exp(Vector.ConditionalSelect(counts, exponent, none)), none);
    }

    /// <summary>Minutes that can be multiplied by a weight of zero: those with no way become zero.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<double> FiniteOrZero(Vector<double> minutes) =>
        Vector.ConditionalSelect(Vector.LessThanOrEqual(minutes, Vector.Create(double.MaxValue)), minutes, Vector<double>.Zero);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Span<Vector<T>> Of<T>(T[] padded)
        where T : struct => MemoryMarshal.Cast<T, Vector<T>>(padded.AsSpan());
}
