using System.Text.Json;
using CompLoc.Core.Search;
using CompLoc.Studies.Definition;

namespace CompLoc.Browser.Tests.Harness;

/// <summary>A grid town of 144 blocks with 16 candidates, small enough to be proven at once.</summary>
internal static class Town
{
    public const int Blocks = 12;
    public const double BlockDegrees = 0.005;

    public static StudyFile Study { get; } = StudyFile.Parse("""
        {
          "name": "Grid town",
          "layers": {
            "demand": { "file": "blocks.geojson", "scale": 0.01 },
            "candidates": { "file": "sites.csv" },
            "competitors": { "file": "rivals.csv" },
            "ownSites": { "file": "own.csv" }
          },
          "travel": { "roads": "streets.geojson" },
          "sites": { "serverCost": 500, "serviceMinutes": 3, "capacity": 10, "maxServers": 3,
                     "servers": 2, "travelCost": 4, "waitCost": 6 },
          "choice": { "gamma": 0.4 },
          "cost": { "hoursPerPeriod": 100 },
          "limits": { "maxSites": 3, "maxBlocking": 0.1 },
          "objectives": ["spend", "served"]
        }
        """);

    /// <summary>A time limit is used to the full, so its run lasts until a test stops it.</summary>
    public static StudyFile Endless { get; } = Study with { Search = new() { Algorithm = Algorithm.Nsga2, TimeLimitSeconds = 600 } };

    public static IReadOnlyDictionary<string, string> Files { get; } = new Dictionary<string, string>
    {
        ["blocks.geojson"] = Collection(Enumerable.Range(0, Blocks * Blocks).Select(Block)),
        ["streets.geojson"] = Collection(Enumerable.Range(0, 2 * (Blocks + 1)).Select(Street)),
        ["sites.csv"] = SitesNamed(number => $"Corner {number}"),
        ["rivals.csv"] = $"id,name,lon,lat\nr1,North Bank,{Spot(6, 11)}\nr2,East Bank,{Spot(11, 6)}\nr3,Old Bank,{Spot(3, 3)}\n",
        ["own.csv"] = $"id,name,lon,lat\no1,Head office,{Spot(6, 6)}\n",
    };

    public static int PopulationOf(int block) => 40 + (block * 37 % 120);

    /// <summary>The longitude and latitude of a spot so many blocks east and north of the town's corner.</summary>
    public static double[] At(double east, double north) =>
        [Math.Round(10 + (east * BlockDegrees), 6), Math.Round(north * BlockDegrees, 6)];

    public static double[] CandidateAt(int number) => At(1 + (3 * (number % 4)), 1 + (3 * (number / 4)));

    public static string SitesNamed(Func<int, string> name) => "id,name,lon,lat,fixedCost\n" + string.Concat(Enumerable.Range(0, 16)
        .Select(number => $"s{number},{name(number)},{string.Join(',', CandidateAt(number))},{1000 + (number * 370 % 1100)}\n"));

    private static string Spot(double east, double north) => string.Join(',', At(east, north));

    private static object Block(int block)
    {
        var (y, x) = Math.DivRem(block, Blocks);
        double[][][] rings = [[At(x, y), At(x + 1, y), At(x + 1, y + 1), At(x, y + 1), At(x, y)]];
        return Feature("Polygon", rings, new { id = $"b{block}", population = PopulationOf(block) });
    }

    private static object Street(int number)
    {
        var line = Enumerable.Range(0, Blocks + 1).Select(step => number % 2 == 0 ? At(step, number / 2) : At(number / 2, step));
        return Feature("LineString", line, new { highway = "residential" });
    }

    private static object Feature(string type, object coordinates, object properties) =>
        new { type = "Feature", properties, geometry = new { type, coordinates } };

    private static string Collection(IEnumerable<object> features) =>
        JsonSerializer.Serialize(new { type = "FeatureCollection", features });
}
