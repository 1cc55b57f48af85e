using System.Runtime.InteropServices;
using CompLoc.Geo.Layers;
using CompLoc.Geo.Roads.Rules;
using NetTopologySuite.Geometries;

namespace CompLoc.Geo.Roads.Lines;

/// <summary>Takes the streets from a layer of lines in any format.</summary>
internal sealed class LineRoads
{
    private readonly Dictionary<long, int> _vertices = [];
    private readonly List<RoadLine> _lines = [];

    public static RoadMap Read(LayerSource source, TravelMode mode, Workers workers)
    {
        var layer = FeatureReader.Read(source, workers.Cancellation);
        var (roads, rules, tags) = (new LineRoads(), new RoadRules(mode), new LineTags(layer));
        var barriers = new List<Coordinate>();
        foreach (var feature in layer.Features)
        {
            if (feature.Geometry is Point { IsEmpty: false } point && rules.IsBarrier(tags.OfPoint(feature)))
            {
                barriers.Add(point.Coordinate);
            }
            else if (feature.Geometry is LineString or GeometryCollection and not (MultiPoint or MultiPolygon) &&
                     rules.UseOf(tags.OfLine(feature), tags.SpeedKmh(feature)) is { IsOpen: true } use)
            {
                roads.Add(feature.Geometry, use);
            }
        }

        var joiner = new EndJoiner(roads._lines, roads._vertices.Count, workers);
        var barrierVertices = barriers.Select(place => roads._vertices.GetValueOrDefault(KeyOf(place), -1)).Where(vertex => vertex >= 0);
        var notes = new RoadNotes(layer.Attribution, [.. layer.Warnings, .. tags.Warnings()]);
        return new RoadMap(joiner.JoinedLines(), roads._vertices.Count, notes)
        {
            BarrierVertices = [.. barrierVertices.Select(joiner.MergedVertex)],
        };
    }

    /// <summary>The position to a centimetre. The odd multiplier loses nothing, and spreads a street grid's hash codes.</summary>
    private static long KeyOf(Coordinate place) =>
        (((long)Math.Round(place.X * 1e7) << 32) + (long)Math.Round(place.Y * 1e7)) * 0x2545F4914F6CDD1D;

    private void Add(Geometry geometry, RoadUse use)
    {
        if (geometry is LineString line)
        {
            Add(line.Coordinates, use);
        }
        else if (geometry is GeometryCollection parts)
        {
            foreach (var part in parts.Geometries)
            {
                Add(part, use);
            }
        }
    }

    private void Add(Coordinate[] coordinates, RoadUse use)
    {
        var (points, vertices, count) = (new LonLat[coordinates.Length], new int[coordinates.Length], 0);
        foreach (var place in coordinates)
        {
            ref var vertex = ref CollectionsMarshal.GetValueRefOrAddDefault(_vertices, KeyOf(place), out var isKnown);
            vertex = isKnown ? vertex : _vertices.Count - 1;
            if (count == 0 || vertices[count - 1] != vertex)
            {
                (points[count], vertices[count]) = (new LonLat(place.X, place.Y), vertex);
                count++;
            }
        }

        if (count > 1)
        {
            Array.Resize(ref points, count);
            Array.Resize(ref vertices, count);
            _lines.Add(new RoadLine(points, vertices, use));
        }
    }
}
