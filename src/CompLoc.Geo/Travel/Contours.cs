using NetTopologySuite.Algorithm;
using NetTopologySuite.Geometries;

namespace CompLoc.Geo.Travel;

/// <summary>Marching squares over values on a grid, given row by row from the south-west.</summary>
internal sealed class Contours(double[] values, int width)
{
    /// <summary>A contour keeps this far from the grid's points, so that no two rings touch.</summary>
    private const double Clearance = 0.02;

    private readonly int _height = values.Length / width;

    /// <summary>The area where the value is at most the limit. The function places a point that is given in grid steps.</summary>
    public MultiPolygon AtMost(double limit, Func<double, double, Coordinate> place)
    {
        var next = Crossings(limit);
        var rings = new List<LinearRing>();
        foreach (var start in next.Keys.ToArray())
        {
            var ring = new List<Coordinate>();
            for (var side = start; next.Remove(side, out var following); side = following)
            {
                var fraction = Fraction(side, limit);
                ring.Add(place(double.Lerp(side.Inner.X, side.Outer.X, fraction), double.Lerp(side.Inner.Y, side.Outer.Y, fraction)));
            }

            if (ring.Count > 0)
            {
                rings.Add(new LinearRing([.. ring, ring[0].Copy()]));
            }
        }

        var shells = rings.Where(ring => ring.IsCCW).OrderBy(ring => Area.OfRing(ring.CoordinateSequence)).ToList();
        var holes = rings.Where(ring => !ring.IsCCW).ToLookup(
            hole => shells.FindIndex(shell => shell.EnvelopeInternal.Contains(hole.EnvelopeInternal) &&
                                              PointLocation.IsInRing(hole.Coordinate, shell.CoordinateSequence)));
        return new MultiPolygon([.. shells.Select((shell, i) => new Polygon(shell, [.. holes[i]]))]);
    }

    private double ValueAt(Corner corner) => corner.X >= 0 && corner.X < width && corner.Y >= 0 && corner.Y < _height
        ? values[(corner.Y * width) + corner.X]
        : double.PositiveInfinity;

    private double Fraction(Side side, double limit)
    {
        double inner = ValueAt(side.Inner), outer = ValueAt(side.Outer);
        return double.IsFinite(outer) ? Math.Clamp((limit - inner) / (outer - inner), Clearance, 1 - Clearance) : 0.5;
    }

    /// <summary>For each side of a cell that the contour crosses, the next that it crosses, with the area on its left.</summary>
    private Dictionary<Side, Side> Crossings(double limit)
    {
        var next = new Dictionary<Side, Side>();
        for (var y = -1; y < _height; y++)
        {
            for (var x = -1; x < width; x++)
            {
                AddCell([new(x, y), new(x + 1, y), new(x + 1, y + 1), new(x, y + 1)]);
            }
        }

        return next;

        bool IsInside(Corner corner) => ValueAt(corner) is var value && value <= limit && double.IsFinite(value);

        void AddCell(ReadOnlySpan<Corner> anticlockwise)
        {
            for (var i = 0; i < 4; i++)
            {
                if (IsInside(anticlockwise[i]) && !IsInside(anticlockwise[(i + 1) % 4]))
                {
                    // Going on to the first corner inside joins a diagonal pair, as a street across the cell would.
                    var j = i + 2;
                    while (!IsInside(anticlockwise[j % 4]))
                    {
                        j++;
                    }

                    next[new Side(anticlockwise[i], anticlockwise[(i + 1) % 4])] =
                        new Side(anticlockwise[j % 4], anticlockwise[(j + 3) % 4]);
                }
            }
        }
    }

    private readonly record struct Corner(int X, int Y);

    private readonly record struct Side(Corner Inner, Corner Outer);
}
