using CompLoc.Geo;
using CompLoc.Geo.Travel;

namespace CompLoc.Studies.Loading;

/// <summary>Finds demand that no site can serve, whatever the plan.</summary>
internal static class ReachCheck
{
    public static IEnumerable<InputWarning> Of(StudyLayers layers, TravelTimes times, double? cutoffMinutes, bool isStraightLine)
    {
        if (isStraightLine && cutoffMinutes is null)
        {
            return [];
        }

        var stranded = Enumerable.Range(0, times.OriginCount).Where(point => layers.CustomersPerHour[point] > 0).ToList();
        var minutes = new double[times.OriginCount];
        var most = cutoffMinutes ?? double.MaxValue;
        for (var site = 0; site < times.SiteCount && stranded.Count > 0; site++)
        {
            times.CopyColumn(site, minutes);
            stranded.RemoveAll(point => minutes[point] <= most);
        }

        if (stranded.Count == 0)
        {
            return [];
        }

        var places = stranded.Select(point => layers.Demand.Places[point]).ToArray();
        var share = stranded.Sum(point => layers.CustomersPerHour[point]) / layers.CustomersPerHour.Sum();
        var within = cutoffMinutes is null ? "" : $" within {cutoffMinutes} minutes";
        var message = $"{Wording.Percent(share)} of demand reaches no site{within}, and counts as unserved: "
            + $"{Wording.Ids(places.Select(place => place.Id))}.";
        return [new("unreached-demand", message) { Places = [.. places.Select(place => place.Location).OfType<LonLat>()] }];
    }
}
