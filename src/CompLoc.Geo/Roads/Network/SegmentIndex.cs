using System.Runtime.CompilerServices;
using NetTopologySuite.Geometries;
using NetTopologySuite.Index.HPRtree;

namespace CompLoc.Geo.Roads.Network;

/// <summary>The nearest spot on the segment that runs from one point to the next.</summary>
/// <param name="Owner">The line or link that holds the segment.</param>
/// <param name="Point">Where the segment starts.</param>
/// <param name="Fraction">How far along the segment the spot lies.</param>
/// <param name="Meters">How far away it is.</param>
internal readonly record struct Foot(int Owner, int Point, double Fraction, double Meters);

/// <summary>Finds segments near a place. Thread-safe once built.</summary>
internal sealed class SegmentIndex
{
    /// <summary>Short runs of segments share an entry, which keeps the tree small.</summary>
    private const int RunLength = 8;

    private readonly HPRtree<Run> _tree = new();
    private double? _centreLon;

    public void Add(int owner, LonLat[] points, int first, int last)
    {
        _centreLon ??= points[first].Lon;
        for (var start = first; start < last; start += RunLength)
        {
            var run = new Run(owner, points, start, Math.Min(last, start + RunLength));
            var box = new Envelope();
            for (var i = run.First; i <= run.Last; i++)
            {
                box.ExpandToInclude(East(points[i]), points[i].Lat);
            }

            _tree.Insert(box, run);
        }
    }

    public void Build() => _tree.Build();

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public List<Foot> Within(LonLat place, double meters)
    {
        var plane = new LocalPlane(place);
        double east = East(place), width = meters / plane.MetersPerDegreeEast, height = meters / LocalPlane.MetersPerDegree;
        var runs = _tree.Query(new Envelope(east - width, east + width, place.Lat - height, place.Lat + height));
        var feet = new List<Foot>();
        for (var r = 0; r < runs.Count; r++)
        {
            var run = runs[r];
            for (var i = run.First; i < run.Last; i++)
            {
                var (fraction, distance) = plane.Foot(run.Points[i], run.Points[i + 1]);
                if (distance <= meters)
                {
                    feet.Add(new Foot(run.Owner, i, fraction, distance));
                }
            }
        }

        return feet;
    }

    public Foot? Nearest(LonLat place, double maxMeters)
    {
        for (var meters = 40.0; ; meters *= 2.5)
        {
            Foot? best = null;
            foreach (var foot in Within(place, Math.Min(meters, maxMeters)))
            {
                if (best is not { } other || foot.Meters < other.Meters || (foot.Meters == other.Meters && foot.Point < other.Point))
                {
                    best = foot;
                }
            }

            if (best is not null || !(meters < maxMeters))
            {
                return best;
            }
        }
    }

    /// <summary>Measured from within the network, so that the 180th meridian does not split it.</summary>
    private double East(LonLat place) => LocalPlane.Wrap(place.Lon - (_centreLon ?? 0));

    private sealed record Run(int Owner, LonLat[] Points, int First, int Last);
}
