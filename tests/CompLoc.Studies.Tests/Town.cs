using System.Text;
using CompLoc.Geo.Travel;
using CompLoc.Studies.Definition;

namespace CompLoc.Studies.Tests;

/// <summary>A small study on disk, whose files and sections a test may replace.</summary>
internal sealed class Town : IDisposable
{
    public Town()
    {
        Folder.Write("demand.csv", "id,lon,lat,demand\nd1,10.00,50,12\nd2,10.02,50,6\nd3,10.04,50.01,9\nd4,10.06,50,3\n");
        Folder.Write(
            "candidates.csv", "id,name,lon,lat,fixedCost,owner\nc1,West,10.00,50,100,Ann\nc2,Mid,10.03,50,150,\nc3,East,10.06,50,80,Bo\n");
        Folder.Write("competitors.csv", "id,name,lon,lat\nr1,Rival,10.02,50.01\n");
        Folder.Write("own.csv", "id,lon,lat,servers\no1,10.05,50.01,2\n");
    }

    public ScratchFolder Folder { get; } = new();

    public static Pipeline Pipeline { get; } = new(TravelCache.None);

    public Dictionary<string, string> Sections { get; } = new()
    {
        ["layers"] = """
            { "demand": { "file": "demand.csv" }, "candidates": { "file": "candidates.csv" },
              "competitors": { "file": "competitors.csv" }, "ownSites": { "file": "own.csv" } }
            """,
        ["sites"] = """{ "serverCost": 10, "serviceMinutes": 6, "travelCost": 3, "waitCost": 4, "maxServers": 3 }""",
        ["limits"] = """{ "maxSites": 2 }""",
        ["objectives"] = """["spend", "served"]""",
    };

    public StudyFile File =>
        StudyFile.Parse("{" + string.Join(",", Sections.Select(section => $"\"{section.Key}\": {section.Value}")) + "}");

    public static string Text(Action<Stream> write)
    {
        using var stream = new MemoryStream();
        write(stream);
        return Encoding.UTF8.GetString(stream.ToArray()).TrimStart('\uFEFF');
    }

    public Study Load() => Pipeline.Load(File, Folder.Root, cancel: TestContext.Current.CancellationToken);

    public Results.RunResult Solve(SolveOptions? options = null) => Load().Solve(options, TestContext.Current.CancellationToken);

    public void Dispose() => Folder.Dispose();
}
