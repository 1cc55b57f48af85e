using CompLoc.Geo.Roads;

namespace CompLoc.Geo.Travel;

/// <summary>Candidates for a study that has no list of them.</summary>
public static class CandidateGrid
{
    /// <summary>The centres of the square cells that hold demand, from south-west to north-east.</summary>
    public static IReadOnlyList<LonLat> Over(IReadOnlyList<LonLat> demand, double spacingMeters)
    {
        Spacing.Check(spacingMeters);
        if (demand.Count == 0)
        {
            return [];
        }

        // Anchored on a corner of the demand, so that the order of the rows does not move the grid.
        var anchor = demand.MinBy(place => (place.Lat, place.Lon));
        var plane = new LocalPlane(anchor with { Lat = (anchor.Lat + demand.Max(place => place.Lat)) / 2 });
        return
        [
            .. demand.Select(plane.ToMeters)
                .Select(point => (Row: Math.Round(point.Y / spacingMeters), Column: Math.Round(point.X / spacingMeters)))
                .Distinct()
                .Order()
                .Select(cell => plane.ToLonLat(cell.Column * spacingMeters, cell.Row * spacingMeters)),
        ];
    }
}
