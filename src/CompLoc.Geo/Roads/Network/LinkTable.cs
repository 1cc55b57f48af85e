namespace CompLoc.Geo.Roads.Network;

/// <summary>The streets' geometry. An arc is a link in one direction: twice the link's number, plus one for backward.</summary>
/// <param name="Links">In the order of the lines. Neighbours on one line share a point.</param>
/// <param name="Points">Every line's points, end to end.</param>
/// <param name="MetersAlong">For each point, the distance from the start of its line.</param>
/// <param name="JunctionCount">Junctions are numbered from zero.</param>
internal sealed record LinkTable(Link[] Links, LonLat[] Points, double[] MetersAlong, int JunctionCount)
{
    public int ArcCount => 2 * Links.Length;

    public static int Reverse(int arc) => arc ^ 1;

    public static bool IsForward(int arc) => (arc & 1) == 0;

    public int TailOf(int arc) => IsForward(arc) ? Links[arc / 2].Tail : Links[arc / 2].Head;

    public int HeadOf(int arc) => TailOf(Reverse(arc));

    public uint TimeOf(int arc) => IsForward(arc) ? Links[arc / 2].Forward : Links[arc / 2].Backward;

    public bool IsOpen(int arc) => TimeOf(arc) < Milliseconds.Never;

    /// <summary>The direction in which an arc sets out, in degrees anticlockwise from east.</summary>
    public double HeadingOf(int arc)
    {
        var link = Links[arc / 2];
        var (from, to) = IsForward(arc) ? (link.FirstPoint, link.FirstPoint + 1) : (link.LastPoint, link.LastPoint - 1);
        var (x, y) = new LocalPlane(Points[from]).ToMeters(Points[to]);
        return double.RadiansToDegrees(Math.Atan2(y, x));
    }

    /// <summary>The open arcs that leave each junction.</summary>
    public Groups ArcsByTail() => new(JunctionCount, ArcCount, arc => IsOpen(arc) ? TailOf(arc) : -1);
}
