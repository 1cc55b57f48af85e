using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace CompLoc.Core.Pricing;

/// <summary>A stretch of demand points that a site draws from, in whole multiples of <see cref="Market.Padding"/>.</summary>
internal readonly record struct Stretch(int Start, int Length);

/// <summary>
/// One site's choice weights, packed: only the stretches of demand where they do not vanish are stored and visited.
/// The loops skip bounds checks, which the slices made for each stretch have done.
/// </summary>
/// <param name="weightedMinutes">Each weight times its minutes; empty where no travel cost is wanted.</param>
internal sealed class WeightColumn<T>(Stretch[] stretches, T[] weights, T[] weightedMinutes)
    where T : unmanaged, IFloatingPointIeee754<T>
{
    /// <summary>Stands for a column whose weights do not fit the range of <typeparamref name="T"/>.</summary>
    public static WeightColumn<T> OutOfRange { get; } = new([], [], []);

    public long Bytes => ((long)weights.Length + weightedMinutes.Length) * Unsafe.SizeOf<T>();

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddTo(T[] pull, T factor)
    {
        var scale = Vector.Create(factor);
        int packed = 0;
        foreach (var (start, length) in stretches)
        {
            ref T target = ref MemoryMarshal.GetReference(pull.AsSpan(start, length));
            ref T weight = ref MemoryMarshal.GetReference(weights.AsSpan(packed, length));
            for (nuint i = 0, width = (nuint)Vector<T>.Count; i < (nuint)length; i += width)
            {
                MultiplyAdd(Vector.LoadUnsafe(ref weight, i), scale, Vector.LoadUnsafe(ref target, i)).StoreUnsafe(ref target, i);
            }

            packed += length;
        }
    }

    /// <summary>The sum over demand points of weight times <paramref name="perWeight"/>.</summary>
    public double Draw(T[] perWeight) => Dot(weights, perWeight);

    /// <summary>The same sum with each term times its minutes, or zero if the column keeps none.</summary>
    public double DrawMinutes(T[] perWeight) => weightedMinutes.Length == 0 ? 0 : Dot(weightedMinutes, perWeight);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<T> MultiplyAdd(Vector<T> a, Vector<T> b, Vector<T> sum) => typeof(T) == typeof(float)
        ? Vector.MultiplyAddEstimate(a.As<T, float>(), b.As<T, float>(), sum.As<T, float>()).As<float, T>()
        : Vector.MultiplyAddEstimate(a.As<T, double>(), b.As<T, double>(), sum.As<T, double>()).As<double, T>();

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Dot(T[] values, T[] perWeight)
    {
        Vector<T> first = default, second = default, third = default, fourth = default;
        nuint width = (nuint)Vector<T>.Count;
        int packed = 0;
        foreach (var (start, length) in stretches)
        {
            ref T a = ref MemoryMarshal.GetReference(perWeight.AsSpan(start, length));
            ref T b = ref MemoryMarshal.GetReference(values.AsSpan(packed, length));
            nuint i = 0;
            for (; i + (4 * width) <= (nuint)length; i += 4 * width)
            {
                first = MultiplyAdd(Vector.LoadUnsafe(ref a, i), Vector.LoadUnsafe(ref b, i), first);
                second = MultiplyAdd(Vector.LoadUnsafe(ref a, i + width), Vector.LoadUnsafe(ref b, i + width), second);
                third = MultiplyAdd(Vector.LoadUnsafe(ref a, i + (2 * width)), Vector.LoadUnsafe(ref b, i + (2 * width)), third);
                fourth = MultiplyAdd(Vector.LoadUnsafe(ref a, i + (3 * width)), Vector.LoadUnsafe(ref b, i + (3 * width)), fourth);
            }

            for (; i < (nuint)length; i += width)
            {
                first = MultiplyAdd(Vector.LoadUnsafe(ref a, i), Vector.LoadUnsafe(ref b, i), first);
            }

            packed += length;
        }

        return double.CreateTruncating(Vector.Sum(first + second + (third + fourth)));
    }
}
