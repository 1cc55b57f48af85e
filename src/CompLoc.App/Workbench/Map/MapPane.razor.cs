using CompLoc.App.Workbench.State;
using CompLoc.Leaflet;

namespace CompLoc.App.Workbench.Map;

public sealed partial class MapPane
{
    private LeafletMap? map;
    private Highlight? visited;

    private MapScene Scene => new(Session);

    private bool CanPlace => Runs.File.Travel.Matrix is null;

    protected override async Task OnAfterRenderAsync(bool firstRender)
    {
        var wanted = Session.Tab == SideTab.Inputs ? Session.Highlight : null;
        if (!ReferenceEquals(wanted, visited) && map is not null && !Scene.IsEmpty)
        {
            visited = wanted;
            await (wanted is null ? map.ShowAllAsync() : map.ShowAsync(wanted.Points));
        }
    }

    private void ToggleEditing() => Session.EditsOnMap = !Session.EditsOnMap;

    private async Task ClickAsync(MapHit hit)
    {
        var siteId = hit.LayerId is PlanLayers.MarkersId or DataLayers.CandidatesId ? hit.FeatureId : null;
        if (!Session.IsEditingOnMap)
        {
            Session.Tab = siteId is null ? Session.Tab : SideTab.Plan;
            Plan.Select(siteId);
        }
        else if (siteId is not null)
        {
            await Plan.ToggleAsync(siteId);
        }
        else if (CanPlace)
        {
            await Plan.PlaceAsync(hit.Point);
        }
    }

    private Task DropAsync(MapHit hit) => Plan.PlaceAsync(hit.Point, hit.FeatureId);
}
