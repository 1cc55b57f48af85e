using CompLoc.Geo.Layers;
using CompLoc.Geo.Layers.Formats;
using CompLoc.Geo.Layers.Text;
using CompLoc.Geo.Roads.Osm;
using NetTopologySuite.Geometries;
using NetTopologySuite.Operation.Linemerge;
using OsmSharp;

namespace CompLoc.Geo.Roads;

/// <summary>Takes places from an extract by their tags: nodes, ways and multipolygons, with ids such as <c>node/12</c>.</summary>
internal sealed class OsmPlaces
{
    /// <summary>Without a filter, these keys tell a place from a street or a tree.</summary>
    private static readonly string[] PlaceKeys = ["amenity", "shop", "office", "craft", "healthcare", "leisure", "tourism"];

    private readonly LayerSource _source;
    private readonly List<OsmNode> _nodes = [];
    private readonly List<OsmWay> _ways = [];
    private readonly List<OsmRelation> _areas = [];
    private readonly Dictionary<long, long[]> _nodesOfMember = [];
    private readonly NodeTable _positions = new();

    private OsmPlaces(LayerSource source) => _source = source;

    public static bool IsOsm(string path) => OsmFile.IsOsm(path);

    /// <summary>The features in degrees. A filter's <c>min</c> and <c>max</c> are left to the caller.</summary>
    public static FeatureSet Read(LayerSource source, CancellationToken cancellation = default)
    {
        // A file lists nodes, then ways, then relations, so each pass finds what the one before turned out to need.
        var (places, batches) = (new OsmPlaces(source), OsmFile.Read(source, new Workers(null, cancellation)));
        places.FindTagged(batches);
        places.FindMembers(batches);
        places.FindPositions(batches);
        return places.ToFeatures();
    }

    private static long[] OutlineOf(OsmRelation area) =>
        [.. area.Members.Where(part => part.Type == OsmGeoType.Way).Select(part => part.Id)];

    private static bool IsArea(OsmRelation relation) => relation.Tags.Find("type") is "multipolygon" or "boundary";

    private static Coordinate CoordinateOf(LonLat place) => new(place.Lon, place.Lat);

    /// <summary>Lets through all that the filter itself may pass, so that the rest of a large file is never held.</summary>
    private static bool MayPass(OsmTags tags, FeatureFilter filter) =>
        (tags.Find(filter.Column) ?? tags.Find(filter.Column.ToLowerInvariant())) is { } value &&
        (filter.AnyOf ?? ["*"]).Any(wanted =>
            wanted is "*" or "true" or "false" || CellText.Clean(wanted).Equals(CellText.Clean(value), StringComparison.OrdinalIgnoreCase));

    private bool IsWanted(OsmTags tags) => !tags.IsEmpty && (_source.Where.Count == 0
        ? PlaceKeys.Any(key => tags.Find(key) is not null)
        : _source.Where.All(filter => MayPass(tags, filter)));

    private void FindTagged(IEnumerable<OsmBatch> batches)
    {
        foreach (var batch in batches)
        {
            _nodes.AddRange(batch.Nodes.Where(node => IsWanted(node.Tags)));
            _ways.AddRange(batch.Ways.Where(way => IsWanted(way.Tags)));
            _areas.AddRange(batch.Relations.Where(relation => IsArea(relation) && IsWanted(relation.Tags)));
            InputLimits.RequireFeatureCount(_source.Name, _nodes.Count + _ways.Count + _areas.Count);
        }
    }

    private void FindMembers(IEnumerable<OsmBatch> batches)
    {
        var wanted = _areas.SelectMany(OutlineOf).ToHashSet();
        foreach (var way in wanted.Count == 0 ? [] : batches.SelectMany(batch => batch.Ways).Where(way => wanted.Contains(way.Id)))
        {
            _nodesOfMember[way.Id] = way.Nodes;
        }
    }

    private void FindPositions(IEnumerable<OsmBatch> batches)
    {
        var wanted = _ways.Select(way => way.Nodes).Concat(_nodesOfMember.Values).SelectMany(nodes => nodes).ToHashSet();
        foreach (var node in wanted.Count == 0 ? [] : batches.SelectMany(batch => batch.Nodes).Where(node => wanted.Contains(node.Id)))
        {
            _positions.Add(node.Id, node.Location);
        }

        _positions.Seal();
    }

    private FeatureSet ToFeatures()
    {
        (string Id, OsmTags Tags, Geometry? Shape)[] found =
        [
            .. _nodes.Select(node => ($"node/{node.Id}", node.Tags, Shapes.Factory.CreatePoint(CoordinateOf(node.Location)))),
            .. _ways.Select(way => ($"way/{way.Id}", way.Tags, ShapeOf([PathOf(way.Nodes)]))),
            .. _areas.Select(area => ($"relation/{area.Id}", area.Tags, ShapeOf(area))),
        ];
        var (attributes, features) = (new AttributeBuilder(), new List<Feature>());
        foreach (var (id, tags, shape) in found.DistinctBy(place => place.Id))
        {
            foreach (var (key, value) in tags.Pairs)
            {
                attributes.Add(ColumnOf(key), CellText.Clean(value));
            }

            features.Add(new Feature(features.Count + 1, id, shape, attributes.TakeRow()));
        }

        var set = new FeatureSet(_source, features, attributes.Columns) { Attribution = OsmFile.Attribution, IsUntyped = true };
        const string Example = "such as {\"amenity\": \"pharmacy\"}";
        return _source.Where.Count == 0 ? set.Warn("no-filter", $"Every shop and amenity is taken. Choose a kind with `where`, {Example}.")
            : features.Count == 0 ? set.Warn("nothing-kept", $"Nothing in the extract passes `where`. It takes tags, {Example}.")
            : set;
    }

    /// <summary>A mapper's <c>capacity</c> counts seats or parking bays, and is not a queue's unless the study names it.</summary>
    private string ColumnOf(string key) =>
        key.ToLowerInvariant() is "id" or "capacity" &&
        !_source.Fields.Values.Concat(_source.Where.Select(filter => filter.Column)).Contains(key, StringComparer.OrdinalIgnoreCase)
            ? $"osm:{key}"
            : key;

    private Coordinate[] PathOf(long[] nodes) =>
        [.. nodes.Select(_positions.IndexOf).Where(index => index >= 0).Select(index => CoordinateOf(_positions[index]))];

    private Geometry? ShapeOf(OsmRelation area)
    {
        var merger = new LineMerger();
        foreach (var path in OutlineOf(area).Distinct().Select(way => PathOf(_nodesOfMember.GetValueOrDefault(way, []))))
        {
            merger.Add(Shapes.Line(path));
        }

        return ShapeOf([.. merger.GetMergedLineStrings().Select(line => line.Coordinates)]);
    }

    /// <summary>An outline that the extract cuts open stays a line, and one wholly outside it has no shape.</summary>
    private static Geometry? ShapeOf(List<Coordinate[]> paths) =>
        paths.FindAll(path => path.Length > 3 && path[0].Equals2D(path[^1])) is { Count: > 0 } rings
            ? LooseRings.Assemble(rings)
            : Shapes.Combine(paths.Select(Geometry (path) => path.Length == 1 ? Shapes.Factory.CreatePoint(path[0]) : Shapes.Line(path)));
}
