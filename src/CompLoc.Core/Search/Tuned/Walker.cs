using System.Runtime.CompilerServices;
using CompLoc.Core.Pricing;
using CompLoc.Core.Search.Genetic;
using CompLoc.Core.Search.Running;
using CompLoc.Core.Search.Scoring;

namespace CompLoc.Core.Search.Tuned;

/// <summary>What a walk is after, and what it has to work with.</summary>
internal sealed record Errand(Goal Goal, Dice Dice, Findings Findings, bool OnSketch = true, bool KeepsSize = false);

/// <summary>
/// One thread's local search: a short annealing walk toward a goal, which also repairs a plan that breaks its limits. Steps are
/// priced on the sketch where there is one, and in full only when they seem to belong on the front.
/// </summary>
internal sealed class Walker(SearchSpace space, Moves moves, RunClock clock)
{
    private const int StepsPerClockReading = 8;
    private const int MostPromotions = 6;

    /// <summary>About the most that restaffing the other sites wins back after a step, as a part of the front's extent.</summary>
    private const double RestaffingGain = 0.003;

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

    /// <summary>Starts from the required sites, and opens more one at a time, each the best of a few that are drawn.</summary>
    public void BeginAfresh(Errand next, int size, int draws)
    {
        Begin(next, criteria.Market.Today);
        promotionsLeft = 0;
        foreach (int site in criteria.Market.Required)
        {
            Current.Add(site, criteria.Market.Sites[site].MostServers);
        }

        while (Current.Count < size)
        {
            double bestScore = double.PositiveInfinity;
            for (int drawn = 0; drawn < draws && (drawn == 0 || !clock.IsOver); drawn++)
            {
                trial.CopyFrom(Current);
                if (moves.TryAdd(trial, errand.Dice) && errand.Goal.Lenient(Assess(trial, bestScore)) is var score && score < bestScore)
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
    /// <param name="heat">
    /// The greatest loss that the first step may accept, as a part of the usual loss of a step, which differs a hundredfold between
    /// studies. It falls to nothing by the last step.
    /// </param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Individual Walk(int steps, double heat)
    {
        var (goal, dice) = (errand.Goal, errand.Dice);
        var tally = Assess(Current);
        double score = goal.Lenient(tally), bestScore = goal.Strict(tally), usualLoss = 0;
        best.CopyFrom(Current);
        for (int step = 0; step < steps && (step % StepsPerClockReading != 0 || !clock.IsOver); step++)
        {
            if (!moves.TryStep(Current, trial, errand.KeepsSize, dice))
            {
                continue;
            }

            double acceptable = score + (heat * usualLoss * (1 - (step / (double)steps)) * dice.Uniform());
            tally = Assess(trial, acceptable + RestaffingGain);
            if (goal.Strict(tally) is var strict && strict < bestScore)
            {
                bestScore = strict;
                best.CopyFrom(trial);
            }

            double reached = goal.Lenient(tally);
            if (reached > score)
            {
                // Settles near the lower third of the losses, which the odd huge penalty cannot drag up as it would a mean.
                usualLoss = usualLoss == 0 ? Math.Min(reached - score, 0.02) : usualLoss * (reached - score > usualLoss ? 1.15 : 0.75);
            }

            if (reached <= acceptable)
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
    private Tally Assess(Draft plan, double worthwhile = double.PositiveInfinity)
    {
        if (!errand.OnSketch)
        {
            return PriceInFull(plan, worthwhile);
        }

        var tally = PriceAndStaff(plan, sketch!, worthwhile);
        if (promotionsLeft > 0 && errand.Findings.WouldAdmit(tally, plan.Count) && errand.Findings.IsFirstTrial(plan.Key()))
        {
            promotionsLeft--;
            tally = PriceInFull(plan);
            sketch!.LearnFrom(plan);
        }

        return tally;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Tally PriceInFull(Draft plan, double worthwhile = double.PositiveInfinity)
    {
        var tally = PriceAndStaff(plan, whole, worthwhile);
        errand.Findings.Offer(plan, tally);
        return tally;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Tally PriceAndStaff(Draft plan, IFlowPricer pricer, double worthwhile)
    {
        pricer.Price(plan);
        errand.Findings.Evaluations++;
        if (!criteria.WaitAware)
        {
            return staffer.Staff(plan, errand.Goal, worthwhile);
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
