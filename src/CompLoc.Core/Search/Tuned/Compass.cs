using CompLoc.Core.Fronts;
using CompLoc.Core.Search.Scoring;

namespace CompLoc.Core.Search.Tuned;

/// <summary>One generation's view of the front, from which walks get their starts and goals. Thread-safe.</summary>
internal sealed class Compass
{
    /// <summary>A front of one or two plans has no extent to speak of, so scales are at least this part of the values.</summary>
    private const double LeastScale = 0.02;

    private readonly Criteria criteria;
    private readonly double[] distanceAlong;

    /// <param name="typical">Gives the objectives their scales until there is a front.</param>
    public Compass(Criteria criteria, List<Individual> members, Point typical)
    {
        (this.criteria, Members) = (criteria, members);
        var bounds = Box.Empty;
        foreach (var member in members)
        {
            bounds = bounds.With(member.Point);
        }

        var span = members.Count > 0 ? bounds.Span(LeastScale) : typical.Abs();
        Scale = new Point(Usable(span.X), Usable(span.Y), Usable(span.Z));
        distanceAlong = new double[members.Count];
        for (int k = 1; k < members.Count; k++)
        {
            var step = ((members[k].Point - members[k - 1].Point) / Scale).Abs();
            distanceAlong[k] = distanceAlong[k - 1] + step.X + step.Y + step.Z;
        }

        static double Usable(double scale) => scale > 1e-100 ? scale : 1;
    }

    public List<Individual> Members { get; }

    public Point Scale { get; }

    /// <summary>A place on the front, drawn mostly by length along it, so that a crowd of like plans gets no more than its due.</summary>
    public int PickPlace(Dice dice)
    {
        if (dice.Chance(0.3))
        {
            return dice.Below(Members.Count);
        }

        double distance = ((1.1 * dice.Uniform()) - 0.05) * distanceAlong[^1];
        int after = Array.BinarySearch(distanceAlong, distance);
        return Math.Clamp(after >= 0 ? after : ~after - dice.Below(2), 0, Members.Count - 1);
    }

    /// <summary>Pushes outward from a member: square to the front there, or in any direction.</summary>
    public Goal GoalAt(int place, Dice dice)
    {
        int reach = 1 + dice.Early(1 + (Members.Count / 4));
        if (criteria.Axes > 2 || place == 0 || place == Members.Count - 1 || dice.Chance(0.4))
        {
            return GoalFrom(Members[place].Point, dice);
        }

        var (left, right) = (Members[Math.Max(place - reach, 0)], Members[Math.Min(place + reach, Members.Count - 1)]);
        var chord = ((right.Point - left.Point) / Scale).Abs();
        return Aim(Members[place].Point, new Point(chord.Y * dice.LogUniform(0.7, 1.4), chord.X), dice);
    }

    public Goal GoalFrom(Point anchor, Dice dice)
    {
        double spread = dice.Chance(0.15) ? 1e4 : 30;
        return Aim(anchor, new Point(Weight(), Weight(), criteria.Axes > 2 ? Weight() : 0), dice);

        double Weight() => dice.LogUniform(1, spread);
    }

    /// <summary>After one objective, and all but blind to the others.</summary>
    public Goal GoalAtEnd(Dice dice)
    {
        int axis = dice.Below(criteria.Axes);
        return Aim(default, new Point(Weight(0), Weight(1), criteria.Axes > 2 ? Weight(2) : 0), dice) with { Blend = 1 };

        double Weight(int of) => of == axis ? 1 : 0.01;
    }

    /// <summary>All but ignores the objectives.</summary>
    public Goal GoalOfFeasibility(Limit? relaxed) =>
        new(criteria, default, new Point(1e-7, 1e-7, 1e-7) / Scale, Blend: 1, Penalty: relaxed is null ? 3 : 300, relaxed);

    private Goal Aim(Point anchor, Point direction, Dice dice)
    {
        var weights = direction * (1 / (direction.X + direction.Y + direction.Z)) / Scale;
        return new Goal(criteria, anchor, weights, Blend: Math.Min(1, dice.LogUniform(0.1, 2)), Penalty: dice.LogUniform(2, 100));
    }
}
