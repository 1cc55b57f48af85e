using System.Text.Json.Nodes;
using CompLoc.App.Studies;
using Microsoft.AspNetCore.Http.HttpResults;

namespace CompLoc.App.Runs;

internal static class RunRoutes
{
    public static void MapRuns(this RouteGroupBuilder api)
    {
        var runs = api.MapGroup("").WithTags("Runs");
        runs.MapGet("/studies/{id}/runs", (string id, HttpContext http, RunService service, CancellationToken ct) =>
            service.HistoryAsync(http.User, id, ct)).WithSummary("Lists the study's runs, with what changed between them");
        runs.MapPost("/studies/{id}/runs", StartAsync)
            // Clients label an empty body in all sorts of ways.
            .Accepts<SearchOverrides>(isOptional: true, "application/json", "*/*")
            .WithSummary("Starts a run; an optional body overrides search settings");
        runs.MapGet("/runs/{id}", (string id, HttpContext http, RunService service, CancellationToken ct) =>
            service.ReadAsync(http.User, id, ct)).WithSummary("Reads a run's state, progress and result so far");
        runs.MapGet("/runs/{id}/study", async (string id, HttpContext http, StudyWorkspace workspace, CancellationToken ct) =>
            TypedResults.Text((await workspace.OpenRunAsync(http.User, id, ct)).File.ToJson(), "application/json"))
            .Produces<JsonObject>().WithSummary("Reads the study file as the run began with it");
        runs.MapPost("/runs/{id}/stop", (string id, HttpContext http, RunService service, CancellationToken ct) =>
            service.StopAsync(http.User, id, ct)).WithSummary("Ends a run and keeps its front");
    }

    private static async Task<Accepted<RunView>> StartAsync(string id, SearchOverrides? overrides, HttpContext http, RunService service)
    {
        var run = await service.StartAsync(http.User, id, overrides, http.RequestAborted);
        return TypedResults.Accepted($"/api/runs/{run.Id}", run);
    }
}
