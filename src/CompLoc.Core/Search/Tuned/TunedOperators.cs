using CompLoc.Core.Fronts;
using CompLoc.Core.Pricing;
using CompLoc.Core.Search.Genetic;
using CompLoc.Core.Search.Running;
using CompLoc.Core.Search.Scoring;

namespace CompLoc.Core.Search.Tuned;

/// <summary>Greedy seeds, and offspring that are crossed or mutated as short sets of sites and then improved by a walk.</summary>
internal sealed class TunedOperators : IOperators
{
    private const double BehindAllFeasible = 1e100;

    /// <summary>The part of the offspring that search around a plan of the front, and not around a selected parent.</summary>
    private const double AroundFront = 0.6;

    /// <summary>The sketch cannot see the finest differences, so this part of the plain walks go without it.</summary>
    private const double WithoutSketch = 0.06;

    private readonly Run run;
    private readonly SearchSpace space;
    private readonly Front front;
    private readonly Criteria criteria;
    private readonly Catalogue catalogue;
    private readonly Moves moves;
    private readonly Effort effort;
    private readonly Walker?[] walkers;
    private readonly Restaffing restaffing;
    private readonly Point typical;
    private Compass compass;

    public TunedOperators(Run run, SearchSpace space, Front front)
    {
        (this.run, this.space, this.front, criteria) = (run, space, front, space.Criteria);
        catalogue = new Catalogue(run, space);
        moves = new Moves(criteria, catalogue);
        effort = new Effort(space);
        walkers = new Walker?[run.Crew.Size];
        restaffing = new Restaffing(run, front);
        typical = TypicalPoint();
        compass = new Compass(criteria, [], typical);
    }

    public int Population => run.Settings.Population ?? 32;

    public int? Generations => null;

    /// <summary>The first seeds are the largest plans, which are the likeliest to reach a share; the rest spread over the sizes.</summary>
    public Individual Seed(Birth birth)
    {
        var (walker, dice) = (WalkerOf(birth), birth.Dice);
        var goal = compass.GoalFrom(typical, dice) with { Blend = 1 };
        int size = criteria.MostSites - (int)((long)birth.Index * criteria.MostSites / Population);
        walker.BeginAfresh(new Errand(goal, dice, birth.Findings), size, effort.DrawsPerSite);
        return walker.Walk(effort.Steps, heat: 0);
    }

    public Individual Breed(Individual mother, Individual father, Birth birth)
    {
        var (walker, dice) = (WalkerOf(birth), birth.Dice);
        var (start, goal) = PickStart(mother, dice);
        if (birth.Index < effort.Explorers(Population))
        {
            return Explore(walker, start, new Errand(goal, dice, birth.Findings));
        }

        bool crossed = dice.Chance(run.Settings.CrossoverRate ?? 0.75) && ReferenceEquals(start, mother);
        bool mutated = dice.Chance(run.Settings.MutationRate ?? 0.2);
        bool onSketch = crossed || mutated || !dice.Chance(WithoutSketch);
        walker.Begin(new Errand(goal, dice, birth.Findings, onSketch), crossed ? [start.Plan, father.Plan] : [start.Plan]);
        if (crossed)
        {
            moves.Cross(walker.Current, father.Plan, dice);
        }

        if (mutated)
        {
            moves.Kick(walker.Current, dice);
        }

        return walker.Walk(onSketch ? effort.Steps : effort.StepsInFull, heat: dice.LogUniform(0.01, 0.2));
    }

    public void Settle()
    {
        if (!criteria.WaitAware)
        {
            restaffing.CompleteNewSets();
        }

        effort.NoteGeneration(front.Advances);
        if (compass.Members != front.Members)
        {
            compass = new Compass(criteria, front.Members, typical);
            front.Resolution = compass.Scale * (criteria.Axes == 2 ? 1e-3 : 1e-2);
        }
    }

    /// <summary>Without duplicates; feasible plans first, and the others by their violation alone.</summary>
    public (List<Individual> Members, Point[] Points) Contest(List<Individual> parentsAndOffspring)
    {
        var keys = new HashSet<ulong>();
        var members = parentsAndOffspring.FindAll(member => keys.Add(member.Plan.Key(withServers: criteria.WaitAware)));
        var points = new Point[members.Count];
        for (int k = 0; k < points.Length; k++)
        {
            var (_, point, violation) = members[k];
            points[k] = violation == 0 ? point : new Point(1, 1, 1) * (BehindAllFeasible * (1 + violation));
        }

        moves.Donors = members;
        return (members, points);
    }

    private Walker WalkerOf(Birth birth) => walkers[birth.Worker] ??= new Walker(space, moves, run.Clock);

    /// <summary>
    /// Looks for good plans far from all that are known. Half the time it starts afresh and keeps to one size, since a free walk
    /// soon slides to whichever size is easiest, and often it heads for an end of the front, where such islands matter most.
    /// </summary>
    private Individual Explore(Walker walker, Individual start, Errand errand)
    {
        var dice = errand.Dice;
        var goal = compass.Members.Count > 0 && dice.Chance(0.4) ? compass.GoalAtEnd(dice) : errand.Goal;
        errand = errand with { Goal = goal with { Penalty = goal.Penalty * dice.LogUniform(1, 30) } };
        if (dice.Chance(0.5))
        {
            int size = criteria.MostSites - Math.Min(dice.Below(criteria.MostSites), dice.Below(criteria.MostSites));
            walker.BeginAfresh(errand with { KeepsSize = true }, size, draws: 2);
        }
        else
        {
            walker.Begin(errand, start.Plan);
            for (int kicks = dice.Below(1 + start.Plan.Count); kicks > 0; kicks--)
            {
                moves.Kick(walker.Current, dice);
            }
        }

        return walker.Walk(effort.ExplorerSteps, heat: dice.LogUniform(0.1, 1));
    }

    private (Individual Start, Goal Goal) PickStart(Individual mother, Dice dice)
    {
        if (compass.Members.Count == 0)
        {
            var limit = (Limit)dice.Below((int)Limit.MaxSites);
            bool inTheWay = front.Misses.Closest is { } closest && criteria.Excess(limit, criteria.TallyOf(closest.Plan), 0) > 0;
            var holder = front.Misses.BreakingOnly(limit);
            return holder is null && !inTheWay
                ? (mother, compass.GoalOfFeasibility(relaxed: null))
                : (dice.Chance(0.5) ? holder ?? mother : mother, compass.GoalOfFeasibility(limit));
        }

        if (dice.Chance(AroundFront))
        {
            int place = compass.PickPlace(dice);
            return (compass.Members[place], compass.GoalAt(place, dice));
        }

        return (mother, compass.GoalFrom(mother.Point, dice));
    }

    /// <summary>The objectives of an arbitrary plan of full size.</summary>
    private Point TypicalPoint()
    {
        var plan = criteria.Market.Today.Clone();
        foreach (int site in catalogue.All.AsSpan(0, Math.Min(criteria.MostSites, catalogue.All.Length)))
        {
            plan.Add(site, (criteria.Market.Sites[site].MostServers + 1) / 2);
        }

        (space.NewSketchPricer ?? space.NewPricer)().Price(plan);
        return criteria.PointOf(criteria.TallyOf(plan).Totals);
    }
}
