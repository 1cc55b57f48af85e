using System.Security.Cryptography;
using System.Text;
using CompLoc.App.Runs;
using CompLoc.App.Storage;
using CompLoc.App.Studies;
using CompLoc.App.Tests.Support;
using CompLoc.Studies.Results;
using Microsoft.EntityFrameworkCore;

namespace CompLoc.App.Tests.Processes;

[Collection<Alone>]
public sealed class KillTests
{
    private const int Kills = 20;
    private const int Seed = 20;

    [Fact]
    public async Task Nothing_acknowledged_is_lost_over_twenty_kills_during_uploads_edits_and_runs()
    {
        using var data = new ScratchFolder();
        var random = new Random(Seed);
        var work = new Workload();
        RunResult? savedFront = null;
        for (var kill = 0; kill < Kills; kill++)
        {
            using var server = await ServiceProcess.StartAsync("serve", data.Root, "CrashesPerRun=100");
            await work.PrepareAsync(server.Api);
            await work.AssertAllKeptAsync(server.Api);

            // The moment is counted from an acknowledgement, so that a slow machine is killed at work too.
            var (steps, milliseconds) = (work.Acknowledged + random.Next(1, 6), random.Next(400));
            var working = work.RunUntilCutOffAsync(server.Api);
            await Wait.UntilAsync(() => work.Acknowledged >= steps || working.IsCompleted, "acknowledgements");
            await Task.Delay(milliseconds, Wait.Cancel);
            Assert.False(working.IsCompleted, $"The workload ended before the kill. {working.Exception}");
            server.Process.Kill();
            await working;

            var front = await SavedFrontAsync(data.Root, work.EndlessRunId);
            if (savedFront is not null)
            {
                Fronts.AssertNoWorse(savedFront, front!);
            }

            savedFront = front;
        }

        using var last = await ServiceProcess.StartAsync("serve", data.Root, "CrashesPerRun=100");
        await work.AssertAllKeptAsync(last.Api);
        Assert.NotEmpty(savedFront!.Plans);
        Fronts.AssertNoWorse(savedFront, (await last.Api.StopAsync(work.EndlessRunId)).Result!);
        Assert.NotEmpty(work.RunIds);
        foreach (var runId in work.RunIds)
        {
            Assert.NotEmpty((await last.Api.EndOfAsync(runId)).Result!.Plans);
        }
    }

    [Fact]
    public async Task A_run_whose_process_keeps_dying_fails_with_the_reason_and_keeps_its_front()
    {
        using var data = new ScratchFolder();
        string? runId = null;
        for (var attempt = 1; attempt <= 2; attempt++)
        {
            using var dying = await ServiceProcess.StartAsync("serve", data.Root, "CrashesPerRun=2");
            runId ??= await dying.Api.StartRunAsync(await dying.Api.CreateStudyAsync(), Town.Endless);
            await dying.Process.WaitForLineAsync($"Run {runId} started, attempt {attempt}");
            await Wait.ForAsync(() => SavedFrontAsync(data.Root, runId), front => front is not null, "a saved front");
        }

        using var server = await ServiceProcess.StartAsync("serve", data.Root, "CrashesPerRun=2");
        var run = await server.Api.EndOfAsync(runId!);

        Assert.Equal(RunState.Failed, run.State);
        Assert.Contains("2 times", run.Error, StringComparison.Ordinal);
        Assert.NotEmpty(run.Result!.Plans);
    }

    /// <summary>Reads a copy, so that recovering from the kill is left to the server.</summary>
    private static async Task<RunResult?> SavedFrontAsync(string data, string runId)
    {
        using var copy = new ScratchFolder();
        foreach (var name in new[] { Store.FileName, Store.FileName + "-wal" }.Where(name => File.Exists(Path.Combine(data, name))))
        {
            File.Copy(Path.Combine(data, name), copy.PathOf(name));
        }

        await using var db = Store.Embedded(copy.PathOf(Store.FileName), pooled: false).Open();
        return await db.Runs.Where(run => run.Id == runId).Select(run => run.ResultJson).SingleOrDefaultAsync() is { } json
            ? ResultText.Parse(json)
            : null;
    }

    /// <summary>Writes without pause, noting what was acknowledged. What was in flight may be there or not, but never in part.</summary>
    private sealed class Workload
    {
        private static readonly string Table = Town.Points("p", 40_000, seed: 1);

        private readonly HashSet<string> allowedHashes = [];
        private readonly HashSet<string> allowedNames = ["Town"];
        private string studyId = "";
        private int step;
        private int acknowledged;

        public int Acknowledged => Volatile.Read(ref acknowledged);

        public string EndlessRunId { get; private set; } = "";

        public List<string> RunIds { get; } = [];

        private string FilePath => $"/api/studies/{studyId}/files/large.csv";

        public async Task PrepareAsync(Api api)
        {
            if (studyId.Length == 0)
            {
                studyId = await api.CreateStudyAsync();
                EndlessRunId = await api.StartRunAsync(studyId, Town.Endless);
                await UploadAsync(api);
            }
        }

        public async Task AssertAllKeptAsync(Api api)
        {
            Assert.Contains(Hash((await api.GetAsync(FilePath)).Succeeded().Bytes), allowedHashes);
            Assert.Contains(Assert.Single(await api.ReadAsync<StudySummary[]>("/api/studies")).Name, allowedNames);
            var runs = await api.ReadAsync<RunSummary[]>($"/api/studies/{studyId}/runs");
            Assert.Empty(RunIds.Append(EndlessRunId).Except(runs.Where(run => run.State != RunState.Failed).Select(run => run.Id)));
        }

        public async Task RunUntilCutOffAsync(Api api)
        {
            try
            {
                for (var runsLeft = 1; ; Interlocked.Increment(ref acknowledged))
                {
                    if (++step % 2 == 0)
                    {
                        await UploadAsync(api);
                        continue;
                    }

                    var name = $"Edit {step}";
                    await WriteAsync(api, $"/api/studies/{studyId}", Town.Study(study => study["name"] = name), allowedNames, name);
                    if (runsLeft-- > 0)
                    {
                        RunIds.Add(await api.StartRunAsync(studyId));
                    }
                }
            }
            catch (Exception fault) when (fault is HttpRequestException or IOException or System.Net.Sockets.SocketException)
            {
                // The server was killed.
            }
        }

        private static async Task WriteAsync(Api api, string path, string body, HashSet<string> allowed, string value)
        {
            allowed.Add(value);
            (await api.SendAsync("PUT", path, body)).Succeeded();
            allowed.IntersectWith([value]);
        }

        private static string Hash(byte[] bytes) => Convert.ToHexString(SHA256.HashData(bytes));

        private Task UploadAsync(Api api)
        {
            var text = $"{Table}last,-56.1,-34.8,{step}\n";
            return WriteAsync(api, FilePath, text, allowedHashes, Hash(Encoding.UTF8.GetBytes(text)));
        }
    }
}
