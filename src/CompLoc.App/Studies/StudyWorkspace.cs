using System.Security.Claims;
using CompLoc.App.Hosting;
using CompLoc.App.Storage;
using CompLoc.Geo;
using CompLoc.Studies;
using CompLoc.Studies.Loading;
using CompLoc.Studies.Results;
using MapsterMapper;
using Microsoft.EntityFrameworkCore;

namespace CompLoc.App.Studies;

/// <summary>Stored studies as the pipeline works on them: as they are now, or as a run began with them. Thread-safe.</summary>
internal sealed class StudyWorkspace(Store store, FileCache files, Pipeline pipeline, ServiceSettings settings, IMapper mapper)
    : IDisposable
{
    private const long BytesPerPlace = 1024;
    private const long BytesPerStudy = 8 << 20;

    private readonly RecentCache<string, Study> loaded = new((long)settings.CacheMegabytes << 20);
    private readonly SemaphoreSlim loading = new(Math.Max(2, Environment.ProcessorCount / 2));
    private readonly Dictionary<string, Task<Study>> underWay = [];

    public async Task<StudyFolder> OpenAsync(ClaimsPrincipal caller, string studyId, CancellationToken ct = default)
    {
        await using var db = store.Open();
        await db.RequireStudyAsync(caller, studyId, Access.View, ct);
        var study = await db.StudyWithFilesAsync(studyId, ct);
        return await LayOutAsync(study.Json, mapper.Map<List<FileSummary>>(study.Files), ct);
    }

    public async Task<StudyFolder> OpenRunAsync(ClaimsPrincipal caller, string runId, CancellationToken ct = default)
    {
        await using var db = store.Open();
        await db.RequireRunAsync(caller, runId, Access.View, ct);
        var run = await db.Runs.AsNoTracking().Where(r => r.Id == runId).Select(r => new { r.StudyJson, r.Files }).SingleOrDefaultAsync(ct)
            ?? throw RefusalException.NotFound("run");
        return await FolderOfRunAsync(run.StudyJson, run.Files, ct);
    }

    public async Task<Study> LoadAsync(ClaimsPrincipal caller, string studyId, CancellationToken ct = default) =>
        await LoadSharedAsync(await OpenAsync(caller, studyId, ct)).WaitAsync(ct);

    public async Task<Study> LoadRunAsync(ClaimsPrincipal caller, string runId, CancellationToken ct = default) =>
        await LoadSharedAsync(await OpenRunAsync(caller, runId, ct)).WaitAsync(ct);

    /// <summary>For the worker that has the run: it checks no access.</summary>
    public Task<StudyFolder> FolderOfRunAsync(string studyJson, IEnumerable<StoredRunFile> runFiles, CancellationToken ct) =>
        LayOutAsync(studyJson, mapper.Map<List<FileSummary>>(runFiles), ct);

    /// <summary>Loads afresh on the calling thread, and keeps the study for those who will look at its plans.</summary>
    public Study Load(StudyFolder folder, Action<RunProgress>? progress, CancellationToken ct)
    {
        var study = pipeline.Load(folder.File, folder.Path, progress, Admit, ct);
        var hasMatrix = (folder.File.Travel.Roads ?? folder.File.Travel.Matrix) is not null;
        var places = study.Layers.Demand.Places.Count + study.Layers.Sites.Count();
        loaded.Add(KeyOf(folder), study, BytesPerStudy + (places * BytesPerPlace) + (hasMatrix ? MatrixBytes(study.Layers) : 0));
        return study;
    }

    public void Dispose() => loading.Dispose();

    private static string KeyOf(StudyFolder folder) => Secrets.Hash(folder.Path + folder.File.ToJson());

    private static long MatrixBytes(StudyLayers layers) => (long)layers.Demand.Places.Count * layers.Sites.Count() * sizeof(double);

    private async Task<StudyFolder> LayOutAsync(string studyJson, List<FileSummary> held, CancellationToken ct) =>
        new(StudyRows.Parse(studyJson), await files.FolderOfAsync(held, ct));

    /// <summary>Travel times and the search's weights, a number for each pair, are nearly all the memory of a large run.</summary>
    private void Admit(StudyLayers layers)
    {
        if (MatrixBytes(layers) > settings.MaxRunBytes)
        {
            throw new InputException(
                "The study",
                $"Its {layers.Demand.Places.Count:N0} demand points by {layers.Sites.Count():N0} sites need about "
                + $"{MatrixBytes(layers) >> 20:N0} MB, and this server allows a run {settings.RunMegabytes:N0} MB.",
                "Merge the demand into larger cells, use fewer candidates, or have the RunMegabytes setting raised.");
        }
    }

    /// <summary>The screen asks for several things at once when a study opens; they wait for one load between them.</summary>
    private Task<Study> LoadSharedAsync(StudyFolder folder)
    {
        var key = KeyOf(folder);
        lock (underWay)
        {
            return loaded.Find(key) is { } study ? Task.FromResult(study)
                : underWay.GetValueOrDefault(key) ?? (underWay[key] = Task.Run(() => LoadInTurnAsync(key, folder)));
        }
    }

    private async Task<Study> LoadInTurnAsync(string key, StudyFolder folder)
    {
        await loading.WaitAsync();
        try
        {
            return Load(folder, null, CancellationToken.None);
        }
        finally
        {
            lock (underWay)
            {
                underWay.Remove(key);
            }

            loading.Release();
        }
    }
}
