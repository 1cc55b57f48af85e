using NetTopologySuite.Algorithm;
using NetTopologySuite.Geometries;
using NetTopologySuite.Index.Strtree;

namespace CompLoc.Geo.Layers.Formats;

/// <summary>Sorts Esri's flat list of rings into outlines and holes by what lies inside what, as real files wind them either way.</summary>
internal static class LooseRings
{
    public static Geometry? Assemble(List<Coordinate[]> paths)
    {
        if (paths.Count == 1)
        {
            return Shapes.Polygon(paths);
        }

        var rings = paths.Where(path => path.Length > 0).Select(Shapes.Ring).OrderByDescending(ring => Area.OfRing(ring.Coordinates))
            .ToList();
        var index = new STRtree<int>();
        for (var ring = 0; ring < rings.Count; ring++)
        {
            index.Insert(rings[ring].EnvelopeInternal, ring);
        }

        // Largest first, so a ring's parent is the last of those before it that hold it. An island in a lake is an outline again.
        var holesOf = new List<LinearRing>?[rings.Count];
        for (var ring = 0; ring < rings.Count; ring++)
        {
            var parent = index.Query(rings[ring].EnvelopeInternal)
                .Where(other => other < ring && Holds(rings[other], rings[ring])).DefaultIfEmpty(-1).Max();
            if (parent >= 0 && holesOf[parent] is { } holes)
            {
                holes.Add(rings[ring]);
            }
            else
            {
                holesOf[ring] = [];
            }
        }

        return Shapes.Combine(rings.Select((ring, at) => holesOf[at] is { } holes ? Shapes.Factory.CreatePolygon(ring, [.. holes]) : null));
    }

    private static bool Holds(LinearRing outer, LinearRing inner) =>
        outer.EnvelopeInternal.Covers(inner.EnvelopeInternal)
        && inner.Coordinates.Select(at => PointLocation.LocateInRing(at, outer.Coordinates))
            .FirstOrDefault(location => location != Location.Boundary, Location.Exterior) == Location.Interior;
}
