namespace CompLoc.Geo.Roads.Network;

/// <summary>Where a point joins the streets.</summary>
/// <param name="Link">The link that it joins.</param>
/// <param name="Fraction">How far along: exactly 0 or 1 at a junction.</param>
/// <param name="Walk">Milliseconds on foot between the point and there.</param>
internal sealed record Spot(int Link, double Fraction, uint Walk)
{
    /// <summary>Spots closer than this are one, so that rounded coordinates send nobody round a block of one-way streets.</summary>
    public const double SameMeters = 0.1;

    public bool IsJunction => Fraction is 0 or 1;
}

/// <summary>Joins points to the nearest spot along a joinable link. Thread-safe.</summary>
internal sealed class Snapper
{
    private readonly LinkTable _table;
    private readonly SegmentIndex _index = new();

    public Snapper(LinkTable table, int[] joinableLinks)
    {
        _table = table;
        Links = joinableLinks;
        foreach (var link in joinableLinks)
        {
            _index.Add(link, table.Points, table.Links[link].FirstPoint, table.Links[link].LastPoint);
        }

        _index.Build();
    }

    public int[] Links { get; }

    public Spot? Snap(LonLat place, double maxMeters)
    {
        if (_index.Nearest(place, maxMeters) is not { } foot)
        {
            return null;
        }

        var link = _table.Links[foot.Owner];
        var along = double.Lerp(_table.MetersAlong[foot.Point], _table.MetersAlong[foot.Point + 1], foot.Fraction) -
                    _table.MetersAlong[link.FirstPoint];
        var fraction = along < Spot.SameMeters ? 0 : link.Meters - along < Spot.SameMeters ? 1 : along / link.Meters;
        var onStreet = LocalPlane.Between(_table.Points[foot.Point], _table.Points[foot.Point + 1], foot.Fraction);
        return new Spot(foot.Owner, fraction, Milliseconds.ToWalk(place.MetersTo(onStreet)));
    }
}
