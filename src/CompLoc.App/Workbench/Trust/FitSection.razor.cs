using System.Collections.Immutable;
using CompLoc.App.Workbench.Charts;
using CompLoc.App.Workbench.Controls;
using CompLoc.App.Workbench.Settings;
using CompLoc.App.Workbench.State;
using CompLoc.Geo.Layers;
using CompLoc.Studies.Analysis;

namespace CompLoc.App.Workbench.Trust;

public sealed partial class FitSection
{
    private static readonly ColumnRole[] Roles = [new("origin", "Origin"), new("site", "Site"), new("count", "Count", true)];

    private Lookup<Calibration> lookup = null!;
    private ImmutableDictionary<string, string> fields = [];
    private string? fileName;
    private FileOutline? outline;
    private string? error;

    private List<(string, string)> OtherFiles =>
    [
        ("", "Choose…"),
        .. Study.Files.Select(file => file.Name).Except(Study.File.FileNames).Where(name => !DroppedFiles.IsShapefilePart(name))
            .Select(name => (name, name)),
    ];

    // Applying the fit changes gamma and the power, on which the fit itself does not depend.
    private Outcome<Calibration> Fit => lookup.For(
        (fileName, fields, Study.File.Layers, Study.File.Travel, Study.File.Sites, Study.File.Choice with { Gamma = null, Sigma = null }),
        async cancel => Calibration.Fit(await Backend.Workspace.LoadAsync(Backend.Caller, Study.Id, cancel), await SourceAsync(fileName!)));

    protected override void OnInitialized() => lookup = new(Session);

    private static PlotModel ObservedAgainstFitted(Calibration fit) => new(
        "Observed against fitted visits",
        new("Fitted visits"),
        new("Observed visits"),
        [new("A site", "var(--accent)", PlotMark.Dot, [.. fit.BySite.Select(PointOf)])])
    {
        Diagonal = true,
    };

    private static PlotPoint PointOf(FittedVisits site) => new(site.Fitted, site.Observed, Label: site.Site);

    private bool IsApplied(Calibration fit) => Math.Abs(Study.File.Choice.ToRule().Gamma - fit.Gamma) < 1e-6
        && Math.Abs(Study.File.Choice.ToRule().AttractivenessPower - fit.AttractivenessPower) < 1e-6;

    private async Task<LayerSource> SourceAsync(string name) =>
        new(Path.Combine((await Study.OpenFolderAsync()).Path, name)) { Name = name, Fields = fields };

    private async Task UploadAsync(IReadOnlyList<ChosenFile> files) =>
        error = await Backend.AttemptAsync(async () => await UseAsync((await DroppedFiles.StoreAsync(Study, files))[0]));

    private async Task UseAsync(string name)
    {
        var read = await Task.Run(async () => FileOutline.Of(await SourceAsync(name)));
        (fileName, outline, fields) = (name, read, []);
        StateHasChanged();
    }

    private Task MapAsync(ColumnRole role, string? column)
    {
        fields = column is null ? fields.Remove(role.Key) : fields.SetItem(role.Key, column);
        StateHasChanged();
        return Task.CompletedTask;
    }
}
