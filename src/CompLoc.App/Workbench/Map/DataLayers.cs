using CompLoc.App.Studies;
using CompLoc.Leaflet.Layers;
using CompLoc.Studies.Definition;

namespace CompLoc.App.Workbench.Map;

/// <summary>The map layers of a study's own data, as it is now or as a run began with it.</summary>
internal sealed class DataLayers(string route, StudyFile file, IReadOnlyList<FileSummary> files)
{
    public const string CandidatesId = "candidates";

    private static readonly string[] Titles = ["name", "id"];

    private static readonly ShapeStyle Street = new() { Stroke = "var(--street)", WidthPixels = 0.35, Opacity = 0.42 };

    private static readonly Categories StreetWidths = new("class",
    [
        new(["tertiary", "tertiary_link", "secondary_link", "primary_link"], Street with { WidthPixels = 0.7 }),
        new(["secondary", "trunk_link", "motorway_link"], Street with { WidthPixels = 1 }),
        new(["primary", "trunk", "motorway"], Street with { WidthPixels = 1.4 }),
    ]);

    public static ShapeStyle DemandStyle { get; } = new() { RadiusPixels = 14, MinRadiusPixels = 1 };

    public ShapeLayer Demand => new("demand", Source(LayerRole.Demand), DemandStyle)
    {
        Label = "Customers an hour",
        Classes = new Ramp("demand", Colours.Ramp("demand")) { Unit = "customers an hour" },
        TitleProperties = Titles,
        FitsView = true,
    };

    public ShapeLayer? Streets => file.Travel.Roads is null
        ? null
        : new("streets", JsonSource.Get($"{route}/layers/streets.geojson", VersionOf(new() { Travel = file.Travel })), Street) { Classes = StreetWidths };

    public ShapeLayer Candidates => Sites(LayerRole.Candidates, CandidatesId, "Candidates", new()
    {
        Fill = "var(--candidate)",
        RadiusPixels = 4.5,
        MinRadiusPixels = 1,
        Crowding = 0.085,
        Opacity = 0.8,
    });

    public IEnumerable<ShapeLayer> Standing
    {
        get
        {
            var style = new ShapeStyle { Stroke = Colours.Panel, WidthPixels = 0.75, RadiusPixels = 5.5, MinRadiusPixels = 3.5, Crowding = 0.1 };
            if (file.Layers.Competitors is not null)
            {
                yield return Sites(LayerRole.Competitors, "competitors", "Competitors", style with { Fill = "var(--competitor)", Symbol = PointSymbol.Diamond });
            }

            if (file.Layers.OwnSites is not null)
            {
                yield return Sites(LayerRole.OwnSites, "own", "Your standing sites", style with { Fill = "var(--own-site)", Symbol = PointSymbol.Square });
            }
        }
    }

    private ShapeLayer Sites(LayerRole role, string id, string label, ShapeStyle style) =>
        new(id, Source(role), style) { Label = label, Hint = label, TitleProperties = Titles, FitsView = true };

    private JsonSource Source(LayerRole role)
    {
        // Candidates that are generated follow from the demand or the streets.
        var isGenerated = role == LayerRole.Candidates && file.Layers.Candidates?.File is null;
        var inputs = new StudyFile
        {
            Layers = new LayerSections { Demand = isGenerated ? file.Layers.Demand : null }.With(role, file.Layers[role]),
            Travel = isGenerated ? file.Travel : new(),
            Pins = role == LayerRole.Candidates ? new() { Extra = file.Pins.Extra } : new(),
        };
        return JsonSource.Get($"{route}/layers/{Keyword.Of(role)}.geojson", VersionOf(inputs));
    }

    /// <summary>Stays the same from a study to its run, and through changes to other settings, so that nothing is fetched twice.</summary>
    private string VersionOf(StudyFile inputs) =>
        inputs.ToJson() + string.Concat(inputs.FileNames.Select(name => files.FirstOrDefault(stored => stored.Name == name)?.Hash ?? route));
}
