namespace CompLoc.Geo.Travel;

internal sealed class TableTimes(double[][] minutesBySite, int originCount, IReadOnlyList<InputWarning> warnings)
    : TravelTimes(originCount, minutesBySite.Length, warnings)
{
    public override void CopyColumn(int site, Span<double> minutes) => minutesBySite[site].CopyTo(minutes);

    public override double[]? MinutesTo(LonLat newSite) => null;
}
