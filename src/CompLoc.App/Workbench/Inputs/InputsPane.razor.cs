using CompLoc.App.Workbench.State;
using CompLoc.Geo;
using CompLoc.Leaflet;

namespace CompLoc.App.Workbench.Inputs;

public sealed partial class InputsPane
{
    private const int MoreRows = 200;

    private int rowsShown = 8;

    private bool IsOnMap(InputWarning finding) => Session.Highlight?.Message == finding.Message;

    private void Toggle(InputWarning finding) => Session.Highlight = IsOnMap(finding)
        ? null
        : new Highlight(finding.Message, [.. finding.Places.Select(place => new MapPoint(place.Lon, place.Lat))]);
}
