using System.Runtime.CompilerServices;

namespace CompLoc.Core.Fronts;

/// <summary>A plan's objectives, less being better. With two objectives <paramref name="Z"/> is zero.</summary>
internal readonly record struct Point(double X, double Y, double Z = 0) : IComparable<Point>
{
    public const int Axes = 3;

    public double this[int axis] => axis == 0 ? X : axis == 1 ? Y : Z;

    public static Point From(double[] values) => new(values[0], values[1], values.Length > 2 ? values[2] : 0);

    public static Point operator +(in Point a, in Point b) => new(a.X + b.X, a.Y + b.Y, a.Z + b.Z);

    public static Point operator -(in Point a, in Point b) => new(a.X - b.X, a.Y - b.Y, a.Z - b.Z);

    public static Point operator *(in Point a, double factor) => new(a.X * factor, a.Y * factor, a.Z * factor);

    public static Point operator *(in Point a, in Point b) => new(a.X * b.X, a.Y * b.Y, a.Z * b.Z);

    public static Point operator /(in Point a, in Point b) => new(a.X / b.X, a.Y / b.Y, a.Z / b.Z);

    public static Point Min(in Point a, in Point b) => new(Math.Min(a.X, b.X), Math.Min(a.Y, b.Y), Math.Min(a.Z, b.Z));

    public static Point Max(in Point a, in Point b) => new(Math.Max(a.X, b.X), Math.Max(a.Y, b.Y), Math.Max(a.Z, b.Z));

    public Point Abs() => new(Math.Abs(X), Math.Abs(Y), Math.Abs(Z));

    /// <summary>Whether this is at least as good in every objective.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Covers(in Point other) => X <= other.X && Y <= other.Y && Z <= other.Z;

    /// <summary>Whether this is at least as good in every objective, and better in one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Dominates(in Point other) => Covers(other) && !other.Covers(this);

    public double[] ToArray(int objectives) => objectives == 2 ? [X, Y] : [X, Y, Z];

    /// <summary>By the first objective, then the next: no point comes after one that it dominates.</summary>
    public int CompareTo(Point other) => X != other.X ? X.CompareTo(other.X) : Y != other.Y ? Y.CompareTo(other.Y) : Z.CompareTo(other.Z);
}
