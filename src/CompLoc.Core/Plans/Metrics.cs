namespace CompLoc.Core.Plans;

/// <summary>A plan's figures: money per period, customers an hour, and the wait in minutes.</summary>
public sealed record Metrics(double Cost, double Idle, double Share, double Served, double Wait, double Spend, double Cannibalised)
{
    public double this[Objective objective] => objective switch
    {
        Objective.Cost => Cost,
        Objective.Idle => Idle,
        Objective.Share => Share,
        Objective.Served => Served,
        Objective.Wait => Wait,
        Objective.Spend => Spend,
        _ => throw new ArgumentOutOfRangeException(nameof(objective)),
    };

    /// <summary>The given objectives, each turned so that less is better.</summary>
    public double[] ToPoint(IReadOnlyList<Objective> objectives)
    {
        var point = new double[objectives.Count];
        for (int k = 0; k < point.Length; k++)
        {
            point[k] = objectives[k] is Objective.Share or Objective.Served ? -this[objectives[k]] : this[objectives[k]];
        }

        return point;
    }
}
