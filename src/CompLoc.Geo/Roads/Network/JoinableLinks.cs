using CompLoc.Geo.Roads.Rules;

namespace CompLoc.Geo.Roads.Network;

/// <summary>Finds the links that a point may join: no motorway, and no stub that leads nowhere.</summary>
internal static class JoinableLinks
{
    private const double LeastPartMeters = 5000;

    public static int[] Find(LinkTable table, StateTable states, int[] parts)
    {
        var meters = PartMeters(table, states, parts);
        var least = Math.Min(LeastPartMeters, meters.Max());
        var isConnected = new bool[table.Links.Length];
        for (var state = 0; state < states.Count; state++)
        {
            foreach (var step in states.StepsFrom(state))
            {
                isConnected[step.Arc / 2] |= meters[parts[state]] >= least && meters[parts[step.Target]] >= least;
            }
        }

        return [.. Enumerable.Range(0, isConnected.Length).Where(link => isConnected[link] && !IsMotorway(table.Links[link]))];

        static bool IsMotorway(Link link) => RoadClass.All[link.Class].IsMotorway;
    }

    /// <summary>A link counts once in a part, whether it runs one way or both.</summary>
    private static double[] PartMeters(LinkTable table, StateTable states, int[] parts)
    {
        var meters = new double[states.Count];
        var statesByPart = new Groups(states.Count, states.Count, state => parts[state]);
        var countedIn = new int[table.Links.Length];
        Array.Fill(countedIn, -1);
        for (var part = 0; part < meters.Length; part++)
        {
            foreach (var state in statesByPart[part])
            {
                foreach (var step in states.StepsFrom(state))
                {
                    if (parts[step.Target] == part && countedIn[step.Arc / 2] != part)
                    {
                        countedIn[step.Arc / 2] = part;
                        meters[part] += table.Links[step.Arc / 2].Meters;
                    }
                }
            }
        }

        return meters;
    }
}
