using System.Runtime.CompilerServices;
using CompLoc.Core.Pricing;
using CompLoc.Core.Search.Genetic;
using CompLoc.Core.Search.Running;
using CompLoc.Core.Search.Scoring;

namespace CompLoc.Core.Search.Tuned;

/// <summary>
/// One thread's local search: a short annealing walk toward a goal, which also repairs a plan that breaks its limits. Steps are
/// priced on the sketch where there is one, and in full only when they seem to belong on the front.
/// </summary>
internal sealed class Walker(SearchSpace space, Front front, Moves moves, RunClock clock)
{
    private const int StepsPerClockReading = 8;
    private const int MostPromotions = 8;
    private const double HeatLow = 1e-4, HeatHigh = 1e-2;

    private readonly Criteria criteria = space.Criteria;
    private readonly IFlowPricer whole = space.NewPricer();
    private readonly SketchPricer? sketch = space.NewSketchPricer is { } make ? new(make(), space.Criteria.Market.Sites.Length) : null;
    private readonly Staffer staffer = new(space.Criteria);
    private readonly Draft best = space.Criteria.Market.Today.Clone();
    private Draft trial = space.Criteria.Market.Today.Clone();
    private Errand errand = null!;
    private int promotionsLeft;

    /// <summary>The plan that the next walk starts from.</summary>
    public Draft Current { get; private set; } = space.Criteria.Market.Today.Clone();

    /// <param name="parents">Plans priced in full, from which to correct the sketch; the first is the start.</param>
    public void Begin(Errand next, params ReadOnlySpan<Draft> parents)
    {
        (errand, promotionsLeft) = (next with { OnSketch = next.OnSketch && sketch is not null }, MostPromotions);
        sketch?.Forget();
        for (int k = parents.Length - 1; k >= 0 && errand.OnSketch; k--)
        {
            sketch!.LearnFrom(parents[k]);
        }

        Current.CopyFrom(parents[0]);
    }

    /// <summary>Opens sites one at a time, each the best of a few that are drawn.</summary>
    public void Grow(int size, int draws)
    {
        promotionsLeft = 0;
        while (Current.Count < size)
        {
            double bestScore = double.PositiveInfinity;
            for (int drawn = 0; drawn < draws && (drawn == 0 || !clock.IsOver); drawn++)
            {
                trial.CopyFrom(Current);
                if (moves.TryAdd(trial, errand.Dice) && errand.Goal.Lenient(Assess(trial)) is var score && score < bestScore)
                {
                    bestScore = score;
                    best.CopyFrom(trial);
                }
            }

            if (double.IsInfinity(bestScore))
            {
                return;
            }

            Current.CopyFrom(best);
        }
    }

    /// <summary>Returns the best plan met, priced in full.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Individual Walk(int steps)
    {
        var (goal, dice) = (errand.Goal, errand.Dice);
        var tally = Assess(Current);
        double score = goal.Lenient(tally), bestScore = goal.Strict(tally), heat = dice.LogUniform(HeatLow, HeatHigh);
        best.CopyFrom(Current);
        for (int step = 0; step < steps && (step % StepsPerClockReading != 0 || !clock.IsOver); step++)
        {
            if (!moves.TryStep(Current, trial, dice))
            {
                continue;
            }

            tally = Assess(trial);
            if (goal.Strict(tally) is var strict && strict < bestScore)
            {
                bestScore = strict;
                best.CopyFrom(trial);
            }

            double reached = goal.Lenient(tally);
            if (reached <= score + (heat * (1 - (step / (double)steps)) * dice.Uniform()))
            {
                (Current, trial, score) = (trial, Current, reached);
            }
        }

        var result = Individual.Of(best, PriceInFull(best), criteria);
        if (!errand.Findings.KnowsFeasiblePlan && !criteria.WaitAware)
        {
            LeanStaffing.OfferAll(staffer.Table, errand.Findings);
        }

        return result;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Tally Assess(Draft plan)
    {
        if (!errand.OnSketch)
        {
            return PriceInFull(plan);
        }

        var tally = PriceAndStaff(plan, sketch!);
        bool promising = promotionsLeft > 0 && criteria.Violation(tally, plan.Count) == 0 && !errand.Findings.Covers(criteria.PointOf(tally.Totals));
        if (promising && plan.Key() is var key && !front.HasSeen(key) && !errand.Findings.Seen.Contains(key))
        {
            promotionsLeft--;
            errand.Findings.Seen.Add(key);
            tally = PriceInFull(plan);
            sketch!.LearnFrom(plan);
        }

        return tally;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Tally PriceInFull(Draft plan)
    {
        var tally = PriceAndStaff(plan, whole);
        errand.Findings.Offer(plan, tally);
        return tally;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Tally PriceAndStaff(Draft plan, IFlowPricer pricer)
    {
        pricer.Price(plan);
        errand.Findings.Evaluations++;
        if (!criteria.WaitAware)
        {
            return staffer.Staff(plan, errand.Goal);
        }

        // Servers change arrivals here, so the only staffing tried unasked is one more server wherever a limit is broken.
        var tally = criteria.TallyOf(plan);
        if (tally.Overload == 0 || errand.Goal.Relaxed is Limit.MaxWaitMinutes or Limit.MaxBlocking || !TryRelieve(plan))
        {
            return tally;
        }

        pricer.Price(plan);
        errand.Findings.Evaluations++;
        return criteria.TallyOf(plan);
    }

    private bool TryRelieve(Draft plan)
    {
        bool relieved = false;
        foreach (ref var load in plan.New)
        {
            if (load.Servers < criteria.Market.Sites[load.Site].MostServers && criteria.TallyOf(load, load.Servers).Overload > 0)
            {
                load.Servers++;
                relieved = true;
            }
        }

        return relieved;
    }
}

/// <summary>What a walk is after, and what it has to work with.</summary>
internal sealed record Errand(Goal Goal, Dice Dice, Findings Findings, bool OnSketch);
