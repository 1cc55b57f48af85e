using System.Net.Http.Json;
using System.Text;
using System.Text.Json.Nodes;
using CompLoc.App.Runs;
using CompLoc.Studies;
using CompLoc.Studies.Definition;
using CompLoc.Studies.Results;

namespace CompLoc.Browser.Tests.Harness;

/// <summary>The HTTP API, which sets tests up and says what the screen ought to show.</summary>
internal sealed class Api(Uri address) : IDisposable
{
    private readonly HttpClient http = new() { BaseAddress = new Uri(address, "api/") };

    public Uri Address => address;

    public Task<T> GetAsync<T>(string route) => ReadAsync<T>(http.GetAsync(route));

    public Task<T> PostAsync<T>(string route, object body) => ReadAsync<T>(http.PostAsJsonAsync(route, body, ResultJson.Options));

    public Task<PlanResult> EvaluateAsync(string route, IEnumerable<SiteChoice> sites) =>
        PostAsync<PlanResult>($"{route}/evaluate", new { sites });

    public async Task<StudyFile> StudyAsync(string studyId) => StudyFile.Parse(await http.GetStringAsync($"studies/{studyId}"));

    public async Task<string> CreateAsync(StudyFile study, IReadOnlyDictionary<string, string> files)
    {
        var created = await ReadAsync<JsonNode>(
            http.PostAsync("studies", new StringContent(study.ToJson(), Encoding.UTF8, "application/json")));
        var id = (string)created["id"]!;
        foreach (var (name, text) in files)
        {
            await ReadAsync<JsonNode>(http.PutAsync($"studies/{id}/files/{name}", new StringContent(text)));
        }

        return id;
    }

    public async Task<string> StartAsync(string studyId) => (await ReadAsync<RunView>(http.PostAsync($"studies/{studyId}/runs", null))).Id;

    public Task StopAsync(string runId) => PostAsync<RunView>($"runs/{runId}/stop", new { });

    public async Task<RunView> EndedAsync(string runId)
    {
        RunView? run = null;
        await Eventually.TrueAsync(async () => (run = await GetAsync<RunView>($"runs/{runId}")).HasEnded, "the run to end");
        return run!;
    }

    public async Task<RunResult> ResultAsync(string runId)
    {
        var run = await EndedAsync(runId);
        Assert.Null(run.Error);
        return run.Result!;
    }

    public void Dispose() => http.Dispose();

    private static async Task<T> ReadAsync<T>(Task<HttpResponseMessage> request)
    {
        using var response = await request;
        Assert.True(response.IsSuccessStatusCode, await response.Content.ReadAsStringAsync());
        return (await response.Content.ReadFromJsonAsync<T>(ResultJson.Options))!;
    }
}
