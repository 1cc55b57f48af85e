namespace CompLoc.Geo.Roads.Network;

internal readonly record struct Step(int Target, int Arc, uint Time);

/// <summary>A <see cref="RoadGraph"/> in flat arrays.</summary>
internal sealed record StateTable(int[] FirstState, int[] FirstStep, Step[] Steps)
{
    public int Count => FirstStep.Length - 1;

    public ReadOnlySpan<Step> StepsFrom(int state) => Steps.AsSpan(FirstStep[state], FirstStep[state + 1] - FirstStep[state]);

    /// <summary>Where each state's junction lies.</summary>
    public LonLat[] Places(LinkTable table)
    {
        var places = new LonLat[Count];
        foreach (var link in table.Links)
        {
            places.AsSpan(FirstState[link.Tail]..FirstState[link.Tail + 1]).Fill(table.Points[link.FirstPoint]);
            places.AsSpan(FirstState[link.Head]..FirstState[link.Head + 1]).Fill(table.Points[link.LastPoint]);
        }

        return places;
    }

    /// <summary>The state at the end of an arc, or -1 where the arc is closed or banned from this state.</summary>
    public int After(int state, int arc)
    {
        foreach (var step in StepsFrom(state))
        {
            if (step.Arc == arc)
            {
                return step.Target;
            }
        }

        return -1;
    }
}
