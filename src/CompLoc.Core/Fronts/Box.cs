namespace CompLoc.Core.Fronts;

/// <summary>The bounds of some points: the ideal has the best value of each objective, the nadir the worst.</summary>
internal readonly record struct Box(Point Ideal, Point Nadir)
{
    private const double Far = double.PositiveInfinity;

    public static Box Empty => new(new Point(Far, Far, Far), new Point(-Far, -Far, -Far));

    public static Box Around(ReadOnlySpan<Point> points)
    {
        var box = Empty;
        foreach (var point in points)
        {
            box = box.With(point);
        }

        return box;
    }

    public Box With(in Point point) => new(Point.Min(Ideal, point), Point.Max(Nadir, point));

    /// <summary>The extent along each axis, but never zero nor under the given part of the values' size, so that it can divide.</summary>
    public Point Span(double leastPart = 1e-9) =>
        Point.Max(Nadir - Ideal, (Point.Max(Ideal.Abs(), Nadir.Abs()) * leastPart) + new Point(1e-300, 1e-300, 1e-300));
}
