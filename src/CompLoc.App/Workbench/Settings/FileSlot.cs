using CompLoc.Studies;
using CompLoc.Studies.Analysis;
using CompLoc.Studies.Definition;

namespace CompLoc.App.Workbench.Settings;

/// <summary>A role that a file's column can take.</summary>
public sealed record ColumnRole(string Key, string Label, bool IsNumber = false);

/// <summary>A place in a study that takes a file.</summary>
/// <param name="Title">Its heading.</param>
/// <param name="Thing">What one feature of it is called.</param>
/// <param name="Invitation">What to drop there.</param>
public abstract record FileSlot(string Title, string Thing, string Invitation)
{
    public string Noun => Title.ToLowerInvariant();

    /// <summary>The roles that are always on show.</summary>
    public IReadOnlyList<ColumnRole> MainRoles { get; init; } = [];

    public IReadOnlyList<ColumnRole> OtherRoles { get; init; } = [];

    public bool HasCoordinates { get; init; } = true;

    public static string? FileOf(ReadingSection? section) => section switch
    {
        LayerSection layer => layer.File,
        TravelSection travel => travel.Roads ?? travel.Matrix,
        _ => null,
    };

    public abstract ReadingSection? SectionOf(StudyFile study);

    /// <summary>A section for a new file, which keeps from the study only what does not depend on the old file's columns.</summary>
    public abstract ReadingSection SectionFor(string file, StudyFile study);

    public abstract StudyFile With(StudyFile study, ReadingSection? section);

    public abstract LayerPreview Preview(Pipeline pipeline, StudyFile study, string folder);
}

internal sealed record LayerSlot(LayerRole Role, string Title, string Thing, string Invitation) : FileSlot(Title, Thing, Invitation)
{
    private static readonly ColumnRole[] PlaceRoles = [new("id", "Id"), new("name", "Name"), new("lon", "Longitude or x"), new("lat", "Latitude or y"), new("wkt", "Geometry as WKT")];

    private static readonly ColumnRole[] QueueRoles =
    [
        new("attractiveness", "Attractiveness", true), new("serviceMinutes", "Service minutes", true), new("capacity", "Room for customers", true),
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
            .. PlaceRoles, new("fixedCost", "Site cost", true), new("serverCost", "Server cost", true), new("maxServers", "Most servers", true),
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

    public override ReadingSection SectionFor(string file, StudyFile study) => new LayerSection { File = file, Scale = study.Layers[Role]?.Scale };

    public override StudyFile With(StudyFile study, ReadingSection? section) =>
        study with { Layers = study.Layers.With(Role, (LayerSection?)section) };

    public override LayerPreview Preview(Pipeline pipeline, StudyFile study, string folder) => LayerPreview.Of(study, folder, Role)!;
}

internal sealed record TravelSlot(bool IsMatrix, string Title, string Thing, string Invitation) : FileSlot(Title, Thing, Invitation)
{
    public static TravelSlot Roads { get; } = new(false, "Streets", "street", "an OpenStreetMap extract, or road lines")
    {
        OtherRoles = [new("speedKmh", "Speed, km/h", true), new("oneway", "One-way"), new("wkt", "Geometry as WKT")],
    };

    public static TravelSlot Matrix { get; } = new(true, "Travel table", "row", "a row for each demand point and site")
    {
        MainRoles = [new("from", "From (demand id)"), new("to", "To (site id)"), new("minutes", "Time or distance", true)],
        HasCoordinates = false,
    };

    public override ReadingSection? SectionOf(StudyFile study) => (IsMatrix ? study.Travel.Matrix : study.Travel.Roads) is null ? null : study.Travel;

    public override ReadingSection SectionFor(string file, StudyFile study) => IsMatrix
        ? new TravelSection { Matrix = file, Scale = study.Travel.Scale }
        : new TravelSection { Roads = file, Mode = study.Travel.Mode, MaxSnapMeters = study.Travel.MaxSnapMeters };

    public override StudyFile With(StudyFile study, ReadingSection? section) => study with { Travel = (TravelSection?)section ?? new() };

    public override LayerPreview Preview(Pipeline pipeline, StudyFile study, string folder)
    {
        var preview = LayerPreview.OfTravel(pipeline, study, folder)!;
        return preview.Error is null && MainRoles.Any(role => !preview.Fields.ContainsKey(role.Key))
            ? preview with { Error = $"{preview.File}: Its columns could not all be guessed. Choose them below." }
            : preview;
    }
}
