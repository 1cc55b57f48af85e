using CompLoc.Studies.Analysis;
using CompLoc.Studies.Definition;
using CompLoc.Studies.Results;
using Microsoft.AspNetCore.Components;

namespace CompLoc.App.Workbench.Plans;

public sealed partial class SiteReasons
{
    private const int MoreRows = 50;

    private int rowsShown = 4;

    [Parameter, EditorRequired]
    public SiteDetail Detail { get; set; } = null!;

    /// <summary>The plan that the site is part of.</summary>
    [Parameter, EditorRequired]
    public PlanResult Whole { get; set; } = null!;

    private IEnumerable<Staffing> Staffings =>
        new[] { Detail.OneFewer, new(Detail.Site, Whole.Metrics, Whole.Violations), Detail.OneMore }.OfType<Staffing>();

    private static string Heading(LayerRole role) => role switch
    {
        LayerRole.Competitors => "Competitors",
        LayerRole.OwnSites => "Your standing sites",
        _ => "The plan's other sites",
    };
}
