using System.Diagnostics;
using System.Net.Http.Json;
using System.Text.Json;
using Microsoft.AspNetCore.SignalR.Client;

namespace CompLoc.Benchmarks.Service;

/// <summary>A comploc executable serving an empty store on a free loopback port, until it is disposed of.</summary>
internal sealed class BenchedServer : IDisposable
{
    private const string Ready = "CompLoc is ready at ";

    private readonly DirectoryInfo data = Directory.CreateTempSubdirectory("comploc-benchmark-");
    private readonly Process process;

    public BenchedServer(string executable)
    {
        var start = new ProcessStartInfo(Path.GetFullPath(executable), ["serve", "--urls", "http://127.0.0.1:0", "--data", data.FullName])
        {
            RedirectStandardOutput = true,
            // Without the sample no travel time is cached, so the first run is cold.
            Environment =
            {
                ["COMPLOC_Sample"] = "false",
                ["COMPLOC_LogLevel"] = "Warning",
                ["COMPLOC_Postgres"] = "",
                ["COMPLOC_Redis"] = "",
            },
        };
        process = Process.Start(start)!;
        var line = process.StandardOutput.ReadLine() ?? "";
        if (!line.StartsWith(Ready, StringComparison.Ordinal))
        {
            process.Kill();
            throw new InvalidOperationException($"{executable} did not start serving without sign-in.");
        }

        Http = new HttpClient(new SocketsHttpHandler { UseProxy = false }) { BaseAddress = new Uri(line[Ready.Length..]) };
    }

    public HttpClient Http { get; }

    public double Megabytes => Fresh().WorkingSet64 / 1e6;

    public double PeakMegabytes => Fresh().PeakWorkingSet64 / 1e6;

    public TimeSpan ProcessorTime => Fresh().TotalProcessorTime;

    public async Task<JsonElement> SendAsync(HttpMethod method, string path, HttpContent body)
    {
        using var request = new HttpRequestMessage(method, path) { Content = body };
        using var response = await Http.SendAsync(request);
        return await response.EnsureSuccessStatusCode().Content.ReadFromJsonAsync<JsonElement>();
    }

    public async Task<string> StartRunAsync(string studyId, double seconds, int seed) =>
        (await SendAsync(HttpMethod.Post, $"/api/studies/{studyId}/runs", JsonContent.Create(new { timeLimitSeconds = seconds, seed })))
        .GetProperty("id").GetString()!;

    public async Task<HubConnection> ConnectAsync()
    {
        var connection = new HubConnectionBuilder()
            .WithUrl(new Uri(Http.BaseAddress!, "/hubs/runs"), options => options.Proxy = new System.Net.WebProxy())
            .Build();
        await connection.StartAsync();
        return connection;
    }

    public void Dispose()
    {
        Http.Dispose();
        process.Kill();
        process.WaitForExit();
        process.Dispose();
        data.Delete(recursive: true);
    }

    private Process Fresh()
    {
        process.Refresh();
        return process;
    }
}
