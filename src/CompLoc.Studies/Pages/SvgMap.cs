using CompLoc.Geo;
using CompLoc.Geo.Layers;
using CompLoc.Studies.Analysis;
using CompLoc.Studies.Loading;
using CompLoc.Studies.Results;
using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Utilities;

namespace CompLoc.Studies.Pages;

/// <summary>A plan on its streets and demand, as inline SVG that needs no tiles.</summary>
internal sealed class SvgMap
{
    private const double Width = 900, MostHeight = 680, Margin = 28;
    private const int Shades = 5;
    private const double MetersPerDegree = 111_195;

    private readonly Envelope bounds = new();
    private readonly double eastPixelsPerDegree, northPixelsPerDegree, height;

    private SvgMap(IEnumerable<LonLat> places)
    {
        foreach (var place in places)
        {
            bounds.ExpandToInclude(place.Lon, place.Lat);
        }

        bounds.ExpandBy(0.001);
        var narrowing = Math.Max(0.01, Math.Cos(double.DegreesToRadians(bounds.Centre.Y)));
        northPixelsPerDegree = Math.Min((Width - (2 * Margin)) / (bounds.Width * narrowing), (MostHeight - (2 * Margin)) / bounds.Height);
        eastPixelsPerDegree = northPixelsPerDegree * narrowing;
        height = (bounds.Height * northPixelsPerDegree) + (2 * Margin);
    }

    public static Html Draw(Study study, PlanResult plan)
    {
        var demand = study.Layers.Demand.Places;
        var sites = plan.Sites.Select(site => site is { Lon: { } lon, Lat: { } lat } ? new LonLat(lon, lat) : (LonLat?)null).ToArray();
        LonLat[] places = [.. demand.Select(place => place.Location).Concat(sites).OfType<LonLat>()];
        if (places.Length == 0)
        {
            return Html.Of($"<p>There is no map, since the study's layers have no coordinates.</p>");
        }

        var map = new SvgMap(places);
        var shares = Shading.Of(study, plan.ToChoices()).Share;
        var radius = Math.Clamp(260 / Math.Sqrt(demand.Count), 1, 7);
        var areas = demand.Select((place, k) => (place, Shade: Math.Min(Shades - 1, (int)(shares[k] * Shades))))
            .GroupBy(area => area.Shade)
            .OrderBy(shade => shade.Key)
            .Select(shade =>
                Html.Of($"<path class='shade-{shade.Key}' d='{Html.Join(shade.Select(area => map.Area(area.place, radius)))}'/>"));
        var streets = (study.Roads?.Streets() ?? []).Select(street => map.Line(street.Line));
        var markers = sites.Select((site, k) => site is { } at
            ? Html.Of($"<g class='site' transform='translate({map.Point(at)})'><circle r='11'/><text y='4.5'>{k + 1}</text></g>")
            : Html.Empty);
        return Html.Of($"""
            <figure><svg class='map' viewBox='0 0 {Width} {map.height}' role='img' aria-label='Map of the plan'>{Html.Join(areas)}
            <path class='streets' d='{Html.Join(streets)}'/>{map.Dots(study.Layers.Competitors, "competitor", 3)}
            {map.Dots(study.Layers.OwnSites, "own", 6)}{Html.Join(markers)}{map.ScaleBar()}</svg>{Legend(study.Layers)}</figure>
            """);
    }

    private static Html Legend(StudyLayers layers)
    {
        var shades = Enumerable.Range(0, Shades)
            .Select(shade => Key($"shade-{shade}", $"{100 * shade / Shades}–{100 * (shade + 1) / Shades}%"));
        return Html.Of($"""
            <div class='legend'>{Key("site", "New site")}{(layers.OwnSites.Count > 0 ? Key("own", "Own site") : Html.Empty)}
            {(layers.Competitors.Count > 0 ? Key("competitor", "Competitor") : Html.Empty)}
            <span>The firm's share:</span>{Html.Join(shades)}</div>
            """);

        static Html Key(string style, string name) =>
            Html.Of(
                $"<span><svg viewBox='0 0 12 12' class='{style}' aria-hidden='true'><circle cx='6' cy='6' r='5.5'/></svg>{name}</span>");
    }

    private Html Point(LonLat at)
    {
        var x = (Width / 2) + ((at.Lon - bounds.Centre.X) * eastPixelsPerDegree);
        var y = (height / 2) - ((at.Lat - bounds.Centre.Y) * northPixelsPerDegree);
        return Html.Of($"{x} {y} ");
    }

    private Html Line(IEnumerable<LonLat> line) => Html.Of($"M{Html.Join(line.Select(Point))}");

    private Html Disc(LonLat? centre, double radius) =>
        centre is { } at ? Html.Of($"M{Point(at)}m0 {-radius}a{radius} {radius} 0 1 0 .1 0z") : Html.Empty;

    private Html Area(Place place, double radius) => place.Shape is null
        ? Disc(place.Location, radius)
        : Html.Join(
            LinearComponentExtracter.GetLines(place.Shape).Select(ring => Line(ring.Coordinates.Select(at => new LonLat(at.X, at.Y)))));

    private Html Dots(IEnumerable<StudySite> sites, string style, double radius) =>
        Html.Of($"<path class='{style}' d='{Html.Join(sites.Select(site => Disc(site.Location, radius)))}'/>");

    private Html ScaleBar()
    {
        var metersPerPixel = MetersPerDegree / northPixelsPerDegree;
        var meters = Math.Pow(10, Math.Floor(Math.Log10(metersPerPixel * Width / 4)));
        var label = meters >= 1000 ? $"{Wording.Number(meters / 1000)} km" : $"{Wording.Number(meters)} m";
        return Html.Of(
            $"<path class='scale' d='M16 {height - 10}h{meters / metersPerPixel}'/><text x='16' y='{height - 16}'>{label}</text>");
    }
}
