using CompLoc.Studies;
using CompLoc.Studies.Analysis;
using CompLoc.Studies.Definition;

namespace CompLoc.App.Workbench.Settings;

internal sealed record LayerSlot(LayerRole Role, string Title, string Thing, string Invitation) : FileSlot(Title, Thing, Invitation)
{
    private static readonly ColumnRole[] PlaceRoles =
        [new("id", "Id"), new("name", "Name"), new("lon", "Longitude or x"), new("lat", "Latitude or y"), new("wkt", "WKT geometry")];

    private static readonly ColumnRole[] QueueRoles =
    [
        new("attractiveness", "Attractiveness", true), new("serviceMinutes", "Service minutes", true),
        new("capacity", "Room for customers", true),
    ];

    private static readonly ColumnRole[] CustomerCostRoles =
    [
        new("travelCost", "Travel cost", true), new("waitCost", "Waiting cost", true), new("lostCost", "Lost-customer cost", true),
    ];

    private static readonly ColumnRole Servers = new("servers", "Servers", true);

    public static LayerSlot Demand { get; } = new(LayerRole.Demand, "Demand", "place", "where customers come from")
    {
        MainRoles = [new("demand", "Demand column", true)],
        OtherRoles = PlaceRoles,
    };

    public static LayerSlot Candidates { get; } = new(LayerRole.Candidates, "Candidates", "site", "where you could open")
    {
        OtherRoles =
        [
            .. PlaceRoles, new("fixedCost", "Site cost", true), new("serverCost", "Server cost", true),
            new("maxServers", "Most servers", true),
            new("required", "Must open"), .. QueueRoles, .. CustomerCostRoles,
        ],
    };

    public static LayerSlot Competitors { get; } = new(LayerRole.Competitors, "Competitors", "site", "where others trade")
    {
        OtherRoles = [.. PlaceRoles, Servers, .. QueueRoles],
    };

    public static LayerSlot OwnSites { get; } = new(LayerRole.OwnSites, "Own sites", "site", "where you trade today")
    {
        OtherRoles = [.. PlaceRoles, Servers, .. QueueRoles, .. CustomerCostRoles],
    };

    public static IReadOnlyList<LayerSlot> All { get; } = [Demand, Candidates, Competitors, OwnSites];

    public override ReadingSection? SectionOf(StudyFile study) => study.Layers[Role];

    public override ReadingSection SectionFor(string file, StudyFile study) =>
        new LayerSection { File = file, Scale = study.Layers[Role]?.Scale };

    public override StudyFile With(StudyFile study, ReadingSection? section) =>
        study with { Layers = study.Layers.With(Role, (LayerSection?)section) };

    public override LayerPreview Preview(Pipeline pipeline, StudyFile study, string folder) => LayerPreview.Of(study, folder, Role)!;
}
