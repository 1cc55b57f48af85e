namespace CompLoc.Geo.Projections;

/// <summary>A range of longitudes and latitudes. It crosses the antimeridian if its east is less than its west.</summary>
internal sealed record GeoBox(double West, double South, double East, double North)
{
    public bool Contains(LonLat position, double marginDegrees)
    {
        var width = East > West ? East - West : East - West + 360;
        var fromWest = (position.Lon - West + marginDegrees + 720) % 360;
        return position.Lat >= South - marginDegrees && position.Lat <= North + marginDegrees && fromWest <= width + (2 * marginDegrees);
    }
}
