using CompLoc.App.Workbench.Controls;
using CompLoc.App.Workbench.State;
using CompLoc.Leaflet.Layers;
using CompLoc.Studies.Results;

namespace CompLoc.App.Workbench.Map;

/// <summary>What the map shows of the plan on show: its sites, how it divides the market, and the selected site's reach.</summary>
internal sealed class PlanLayers(Session session, PlanResult plan)
{
    public const string MarkersId = "plan";

    private static readonly ShapeStyle Unreached = DataLayers.DemandStyle with { Fill = "var(--no-reach)" };

    public MarkerLayer Markers =>
        new(MarkersId, [.. plan.Sites.Index().Where(each => each.Item.Lon is not null).Select(MarkerOf)], Colours.Accent)
        {
            Label = "The plan's sites",
        };

    private JsonSource Shading => JsonSource.Post($"{session.PlanRoute}/shading", new { Sites = plan.ToChoices() });

    public static string ColourOf(Session session, int position) =>
        session is { Shade: MapShade.LeadingSite, Runs.IsLive: false } ? Colours.Distinct(position) : Colours.Accent;

    public ShapeLayer Shaded(ShapeLayer demand) => session.Shade switch
    {
        _ when session.Runs.IsLive => demand,
        MapShade.Share => demand with
        {
            Label = "Your share of each area",
            Classes = new Ramp("share", Colours.Ramp("share"))
            {
                Values = Shading,
                Breaks = [0.1, 0.25, 0.5, 0.75],
                IsPercent = true,
                Unit = "come to you",
            },
        },
        MapShade.Minutes => demand with
        {
            Label = "Minutes to your nearest site",
            Style = Unreached,
            Classes = new Ramp("minutes", Colours.Ramp("minutes")) { Values = Shading, Unit = "minutes to your nearest site" },
        },
        MapShade.LeadingSite => demand with
        {
            Label = "Led by a standing site, or by none",
            Style = Unreached with { Opacity = 0.5 },
            Classes = new Categories("leadingSite", [.. plan.Sites.Select(LedBy)]) { Values = Shading },
        },
        _ => demand,
    };

    public IEnumerable<ShapeLayer> Reach()
    {
        if (session.Tab != SideTab.Plan || session.Insights.Detail?.Value is not { } detail || detail.Site.Id != session.Plan.SelectedId)
        {
            yield break;
        }

        if (detail.Catchment is { } catchment)
        {
            var style = new ShapeStyle { Fill = Colours.Accent, Opacity = 0.35, Symbol = PointSymbol.Square };
            yield return new("catchment", JsonSource.Inline(new { Geometry = catchment }), style)
            {
                Label = "Four fifths of its customers",
            };
        }

        foreach (var (ring, area) in detail.TravelAreas.Index().Reverse())
        {
            var style = new ShapeStyle { Stroke = $"var(--reach-{ring})", WidthPixels = 1.5 };
            yield return new($"area-{ring}", JsonSource.Inline(new { area.Geometry }), style) { Label = $"Within {area.Minutes} minutes" };
        }
    }

    private static Category LedBy(SiteResult site, int position) =>
        new([site.Id], DataLayers.DemandStyle with { Fill = Colours.Distinct(position) }) { Label = $"Led by {site.Name ?? site.Id}" };

    private Marker MarkerOf((int Position, SiteResult Site) each)
    {
        var (position, site) = each;
        return new(site.Id, new(site.Lon!.Value, site.Lat!.Value), $"{position + 1}", site.Name ?? site.Id)
        {
            Hint = $"{Rounded.Count(site.Servers, "server")}, {Rounded.Tenths(site.Arrivals)} customers an hour",
            Colour = ColourOf(session, position),
            Selected = site.Id == session.Plan.SelectedId,
            Draggable = session is { IsEditingOnMap: true, Runs.File.Travel.Matrix: null },
        };
    }
}
