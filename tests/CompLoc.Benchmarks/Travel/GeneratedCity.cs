using System.Text.Json;
using CompLoc.Geo;
using OsmSharp;
using OsmSharp.Streams;
using OsmSharp.Tags;

namespace CompLoc.Benchmarks.Travel;

/// <summary>A seeded, ragged grid of 100 m blocks with avenues and one-way streets, drawn as ways of three blocks.</summary>
internal sealed class GeneratedCity
{
    private const double BlockDegrees = 0.0009;
    private const int BlocksPerWay = 3;

    private readonly LonLat[] _junctions;
    private readonly List<(int[] Junctions, string Highway, string Oneway)> _ways = [];

    public GeneratedCity(int streets)
    {
        var random = new Random(1);
        var side = (int)Math.Sqrt(streets * BlocksPerWay / 2 / 0.85);
        double Jittered(int step) => Math.Round((step + (0.4 * random.NextDouble())) * BlockDegrees, 7);
        _junctions = [.. Enumerable.Range(0, side * side).Select(i => new LonLat(Jittered(i % side), Jittered(i / side)))];
        foreach (var (across, along) in new[] { (side, 1), (1, side) })
        {
            for (var street = 0; street < side; street++)
            {
                var highway = street % 40 == 0 ? "primary" : street % 8 == 0 ? "tertiary" : "residential";
                for (var block = street % BlocksPerWay; block + BlocksPerWay < side; block += BlocksPerWay)
                {
                    var draw = highway == "residential" ? random.Next(6) : 5;
                    int[] junctions = [.. Enumerable.Range(block, BlocksPerWay + 1).Select(step => (street * across) + (step * along))];
                    _ways.AddRange(draw == 0 ? [] : [(junctions, highway, draw switch { 1 => "yes", 2 => "-1", _ => "no" })]);
                }
            }
        }
    }

    public int Streets => _ways.Count;

    public string SaveGeoJson(string path)
    {
        var features = _ways.Select(way => new
        {
            type = "Feature",
            properties = new { highway = way.Highway, oneway = way.Oneway },
            geometry = new { type = "LineString", coordinates = way.Junctions.Select(i => new[] { _junctions[i].Lon, _junctions[i].Lat }) },
        });
        using var file = File.Create(path);
        JsonSerializer.Serialize(file, new { type = "FeatureCollection", features });
        return path;
    }

    public string SavePbf(string path)
    {
        var nodes = _junctions.Select(OsmGeo (at, i) => new Node
        {
            Id = i + 1,
            Longitude = at.Lon,
            Latitude = at.Lat,
            Version = 1,
            ChangeSetId = 1,
            UserId = 1,
            UserName = "",
            TimeStamp = DateTime.UnixEpoch,
        });
        var ways = _ways.Select((way, i) => new Way
        {
            Id = i + 1,
            Nodes = Array.ConvertAll(way.Junctions, junction => junction + 1L),
            Tags = new TagsCollection(new Tag("highway", way.Highway), new Tag("oneway", way.Oneway)),
        });
        using var file = File.Create(path);
        var target = new PBFOsmStreamTarget(file, compress: true);
        target.RegisterSource(nodes.Concat(ways));
        target.Pull();
        return path;
    }
}
