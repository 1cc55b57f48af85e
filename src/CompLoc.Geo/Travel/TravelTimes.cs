namespace CompLoc.Geo.Travel;

/// <summary>Minutes from every origin to every site, with infinity where there is no way. Thread-safe.</summary>
public abstract class TravelTimes
{
    private protected TravelTimes(int originCount, int siteCount, IReadOnlyList<InputWarning> warnings)
    {
        OriginCount = originCount;
        SiteCount = siteCount;
        Warnings = warnings;
    }

    public int OriginCount { get; }

    public int SiteCount { get; }

    public IReadOnlyList<InputWarning> Warnings { get; }

    /// <summary>Great-circle times, computed when asked for. Sites are numbered through the layers in order.</summary>
    public static TravelTimes StraightLine(PointSet origins, IReadOnlyList<PointSet> siteLayers, double speedKmh, double detour) =>
        new StraightLineTimes(origins.Locations, [.. siteLayers.SelectMany(layer => layer.Locations)], speedKmh, detour);

    /// <summary>The user's own times.</summary>
    public static TravelTimes FromTable(double[][] minutesBySite, int originCount, IReadOnlyList<InputWarning> warnings) =>
        new TableTimes(minutesBySite, originCount, warnings);

    /// <summary>Writes one value for each origin.</summary>
    public abstract void CopyColumn(int site, Span<double> minutes);

    /// <summary>The column of a site that no layer holds: all infinite off the streets, and null with the user's own times.</summary>
    public abstract double[]? MinutesTo(LonLat newSite);
}
