namespace CompLoc.Geo.Roads.Rules;

/// <summary>What one mode makes of a line. A speed of zero closes that direction; forward is the way the line is drawn.</summary>
internal readonly record struct RoadUse(int Class, double ForwardKmh, double BackwardKmh)
{
    public bool IsOpen => ForwardKmh > 0 || BackwardKmh > 0;
}
