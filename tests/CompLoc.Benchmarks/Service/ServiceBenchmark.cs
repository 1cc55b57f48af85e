using System.Diagnostics;
using System.Text.Json.Nodes;
using CompLoc.Testing;
using Microsoft.AspNetCore.SignalR.Client;

namespace CompLoc.Benchmarks.Service;

/// <summary>A server under 50 watchers and 20 queued Montevideo runs. The peer of its reads is the same reads when it is idle.</summary>
internal static class ServiceBenchmark
{
    private const int Watchers = 50;
    private const int Runs = 20;
    private const int RunsAtOnce = 2;
    private const int IdleReads = 400;

    private static readonly TimeSpan ReadInterval = TimeSpan.FromMilliseconds(25);
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(5);

    /// <param name="output">Takes the table.</param>
    /// <param name="executable">The path of a published comploc.</param>
    /// <param name="runSeconds">Each run's time limit.</param>
    public static void Run(TextWriter output, string executable, double runSeconds = 4) =>
        RunAsync(output, executable, runSeconds).GetAwaiter().GetResult();

    private static async Task RunAsync(TextWriter output, string executable, double runSeconds)
    {
        using var server = new BenchedServer(executable);
        var study = JsonNode.Parse(await File.ReadAllTextAsync(Path.Combine(Checkout.Montevideo, "study.json")))!;
        var studyId = await UploadAsync(server, study);
        var (_, cold) = await FirstFrontAsync(server, studyId, runSeconds);
        study["sites"]!["serverCost"] = 1400;
        await server.SendAsync(HttpMethod.Put, $"/api/studies/{studyId}", new StringContent(study.ToJsonString()));
        var (finishedId, warm) = await FirstFrontAsync(server, studyId, runSeconds);
        var resultBytes = (await server.Http.GetByteArrayAsync($"/api/runs/{finishedId}")).Length;

        string[] paths = ["/api/studies", $"/api/studies/{studyId}", $"/api/studies/{studyId}/runs"];
        await ReadAsync(server, () => [.. paths, $"/api/runs/{finishedId}"], count => count < IdleReads / 4);
        var before = server.ProcessorTime;
        var idle = await ReadAsync(server, () => [.. paths, $"/api/runs/{finishedId}"], count => count < IdleReads);
        var idleProcessorMs = (server.ProcessorTime - before).TotalMilliseconds / IdleReads;

        output.WriteLine("| Figure | Value |\n|---|---|");
        output.WriteLine($"| First front from cold | {cold.TotalSeconds:F2} s |");
        output.WriteLine($"| First front after a change of costs | {warm.TotalSeconds:F2} s |");
        output.WriteLine($"| Size of a result | {resultBytes / 1e3:F0} kB |");
        output.WriteLine($"| API reads when idle: median, 95th percentile | {At(idle, 0.5):F1} ms, {At(idle, 0.95):F1} ms |");
        output.WriteLine($"| Processor time for a read when idle | {idleProcessorMs:F1} ms |");

        // The first round fills the server's bounded caches, so it is the second that shows whether memory stays level.
        for (var round = 1; round <= 2; round++)
        {
            var (reads, fronts, megabytes) = await LoadAsync(server, studyId, paths, runSeconds, firstSeed: round * Runs);
            var quarters = megabytes.Chunk(Runs / 4).Select(quarter => $"{quarter.Average():F0}");
            output.WriteLine(
                $"| Round {round}: API reads with {Watchers} watchers and {Runs} runs of {runSeconds} s "
                + $"| {At(reads, 0.5):F1} ms, {At(reads, 0.95):F1} ms ({At(reads, 0.95) / At(idle, 0.95):F1} times idle; "
                + $"{reads.Length:N0} reads, {fronts:N0} fronts delivered) |");
            output.WriteLine($"| Round {round}: memory in each quarter of the runs | {string.Join(", ", quarters)} MB |");
        }

        output.WriteLine($"| Peak memory | {server.PeakMegabytes:F0} MB |");
    }

    private static async Task<(double[] Reads, int Fronts, IList<double> Megabytes)> LoadAsync(
        BenchedServer server, string studyId, string[] paths, double runSeconds, int firstSeed)
    {
        var connections = await Task.WhenAll(Enumerable.Range(0, Watchers).Select(_ => server.ConnectAsync()));
        var runIds = new List<string>();
        foreach (var seed in Enumerable.Range(firstSeed, Runs))
        {
            runIds.Add(await server.StartRunAsync(studyId, runSeconds, seed));
        }

        var fronts = 0;
        var megabytesAfterRun = new SortedList<int, double>();
        var watching = Task.WhenAll(connections.Select(WatchLaneAsync));
        var reads = await ReadAsync(
            server, () => [.. paths, $"/api/runs/{runIds[Math.Min(megabytesAfterRun.Count, Runs - 1)]}"], _ => !watching.IsCompleted);
        await watching;
        return (reads, fronts, megabytesAfterRun.Values);

        // Each watcher moves on to the next run as its own ends, so that all of them have a live one throughout.
        async Task WatchLaneAsync(HubConnection connection, int watcher)
        {
            await using var closing = connection;
            for (var run = watcher % RunsAtOnce; run < Runs; run += RunsAtOnce)
            {
                await WatchAsync(connection, runIds[run], () => Interlocked.Increment(ref fronts));
                lock (megabytesAfterRun)
                {
                    if (!megabytesAfterRun.ContainsKey(run))
                    {
                        megabytesAfterRun.Add(run, server.Megabytes);
                    }
                }
            }
        }
    }

    private static async Task<string> UploadAsync(BenchedServer server, JsonNode study)
    {
        var id = (await server.SendAsync(HttpMethod.Post, "/api/studies", new StringContent(study.ToJsonString()))).GetProperty("id");
        foreach (var path in Directory.GetFiles(Checkout.Montevideo, "*.geojson"))
        {
            // A full check of the roads would leave their network in the cache.
            var route = $"/api/studies/{id}/files/{Path.GetFileName(path)}?formatOnly=true";
            await server.SendAsync(HttpMethod.Put, route, new ByteArrayContent(await File.ReadAllBytesAsync(path)));
        }

        return id.GetString()!;
    }

    private static async Task<(string RunId, TimeSpan Wait)> FirstFrontAsync(BenchedServer server, string studyId, double runSeconds)
    {
        await using var connection = await server.ConnectAsync();
        var clock = Stopwatch.StartNew();
        TimeSpan? first = null;
        var runId = await server.StartRunAsync(studyId, runSeconds, seed: 1);
        await WatchAsync(connection, runId, () => first ??= clock.Elapsed);
        return (runId, first ?? clock.Elapsed);
    }

    private static async Task WatchAsync(HubConnection connection, string runId, Action onFront)
    {
        var ended = new TaskCompletionSource<Message>(TaskCreationOptions.RunContinuationsAsynchronously);
        using var fronts = connection.On<Message>("Front", _ => onFront());
        using var end = connection.On<Message>("Finished", ended.SetResult);
        await connection.InvokeAsync<Message>("Watch", runId);
        if (await ended.Task.WaitAsync(Patience) is { State: not "finished" } failed)
        {
            throw new InvalidOperationException($"Run {runId} failed: {failed.Error}");
        }
    }

    /// <summary>
    /// Reads start on a timetable and do not wait for each other, so that a stall counts against every read that it
    /// delays.
    /// </summary>
    private static async Task<double[]> ReadAsync(BenchedServer server, Func<string[]> paths, Func<int, bool> goesOn)
    {
        var reads = new List<Task<double>>();
        using var timer = new PeriodicTimer(ReadInterval);
        while (goesOn(reads.Count) && await timer.WaitForNextTickAsync())
        {
            var choices = paths();
            reads.Add(TimeAsync(choices[reads.Count % choices.Length]));
        }

        return [.. (await Task.WhenAll(reads)).Order()];

        async Task<double> TimeAsync(string path)
        {
            var began = Stopwatch.GetTimestamp();
            await server.Http.GetByteArrayAsync(path);
            return Stopwatch.GetElapsedTime(began).TotalMilliseconds;
        }
    }

    private static double At(double[] sorted, double fraction) => sorted[(int)Math.Ceiling(fraction * sorted.Length) - 1];

    private sealed record Message(string State, string? Error);
}
