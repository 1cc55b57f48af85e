using System.Runtime.CompilerServices;
using CompLoc.Core.Plans;
using CompLoc.Core.Pricing;
using CompLoc.Core.Search.Scoring;

namespace CompLoc.Core.Search.Tuned;

/// <summary>The small changes to a plan. None closes a required site, empties the plan or opens too many. Thread-safe.</summary>
internal sealed class Moves(Criteria criteria, Catalogue catalogue)
{
    private const int MostDraws = 8;

    // Where a newcomer comes from; the remaining tenth are drawn from all the candidates.
    private const double NearChance = 0.4;
    private const double PromisingChance = 0.25;
    private const double DonorChance = 0.25;

    private readonly Site[] sites = criteria.Market.Sites;
    private readonly bool idleCounts = criteria.Has(Objective.Idle);

    /// <summary>The plans whose sites are worth borrowing. Set between generations.</summary>
    public List<Individual> Donors { get; set; } = [];

    /// <summary>
    /// Makes <paramref name="trial"/> a neighbour of <paramref name="current"/>. Several swaps in a row replace the same site,
    /// kept last in the draft, since the pricer then reuses the pull of the others.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TryStep(Draft current, Draft trial, bool keepSize, Dice dice)
    {
        if (dice.Chance(0.5) || sites[current.New[^1].Site].Required)
        {
            int place = idleCounts && dice.Chance(0.3) ? Quietest(current) : Weaker(current, dice);
            (current.New[place], current.New[^1]) = (current.New[^1], current.New[place]);
        }

        trial.CopyFrom(current);
        if (criteria.WaitAware && dice.Chance(0.35))
        {
            return TryRestaff(trial, dice) | (dice.Chance(0.3) && TryRestaff(trial, dice));
        }

        return (dice.Uniform() * (keepSize ? 0.86 : 1)) switch
        {
            < 0.80 => TrySwap(trial, trial.Count - 1, dice),
            < 0.86 => TrySwap(trial, trial.Count - 1, dice) && TrySwap(trial, dice.Below(trial.Count), dice),
            < 0.92 => TryAdd(trial, dice),
            < 0.96 => TryDrop(trial, dice.Below(trial.Count)),
            _ => TryDrop(trial, dice.Below(trial.Count)) && TrySwap(trial, dice.Below(trial.Count), dice),
        };
    }

    /// <summary>A change that is made whether it helps or not, to leave a local optimum.</summary>
    public void Kick(Draft plan, Dice dice)
    {
        bool resized = dice.Chance(0.5) && (dice.Chance(0.5) ? TryAdd(plan, dice) : TryDrop(plan, dice.Below(plan.Count)));
        for (int swaps = resized ? 0 : 1 + dice.Below(2); swaps > 0; swaps--)
        {
            TrySwap(plan, dice.Below(plan.Count), dice);
        }
    }

    /// <summary>Keeps the sites that the parents share, and trades about half of the others for the nearest of the father's.</summary>
    public void Cross(Draft child, Draft father, Dice dice)
    {
        foreach (var load in father.New)
        {
            if (child.IndexOf(load.Site) >= 0 || dice.Chance(0.5))
            {
                continue;
            }

            int nearest = -1;
            float least = float.PositiveInfinity;
            for (int place = 0; place < child.Count; place++)
            {
                int site = child.New[place].Site;
                float distance = catalogue.Distance(site, load.Site);
                if (distance < least && father.IndexOf(site) < 0)
                {
                    (nearest, least) = (place, distance);
                }
            }

            if (nearest >= 0)
            {
                child.New[nearest] = load;
            }
            else if (child.Count < criteria.MostSites)
            {
                child.Add(load);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TryAdd(Draft plan, Dice dice)
    {
        if (plan.Count >= criteria.MostSites || Newcomer(plan, near: -1, dice) is not (>= 0 and var site))
        {
            return false;
        }

        var model = plan.Count > 0 ? plan.New[dice.Below(plan.Count)] : new SiteLoad(site, (sites[site].MostServers + 1) / 2);
        plan.Add(InPlaceOf(model, site));
        return true;
    }

    private static int Quietest(Draft plan)
    {
        int quietest = 0;
        for (int place = 1; place < plan.Count; place++)
        {
            quietest = plan.New[place].Arrivals < plan.New[quietest].Arrivals ? place : quietest;
        }

        return quietest;
    }

    /// <summary>Of two sites drawn, the one with fewer customers for its spend.</summary>
    private int Weaker(Draft plan, Dice dice)
    {
        int a = dice.Below(plan.Count), b = dice.Below(plan.Count);
        var (first, second) = (plan.New[a], plan.New[b]);
        double firstSpend = sites[first.Site].Spend(first.Servers), secondSpend = sites[second.Site].Spend(second.Servers);
        return first.Arrivals * secondSpend <= second.Arrivals * firstSpend ? a : b;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TrySwap(Draft plan, int place, Dice dice)
    {
        var leaving = plan.New[place];
        if (sites[leaving.Site].Required || Newcomer(plan, leaving.Site, dice) is not (>= 0 and var site))
        {
            return false;
        }

        plan.New[place] = InPlaceOf(leaving, site);
        return true;
    }

    private bool TryDrop(Draft plan, int place)
    {
        if (plan.Count == 1 || sites[plan.New[place].Site].Required)
        {
            return false;
        }

        plan.RemoveAt(place);
        return true;
    }

    private bool TryRestaff(Draft plan, Dice dice)
    {
        ref var load = ref plan.New[dice.Below(plan.Count)];
        int before = load.Servers;
        load.Servers = Math.Clamp(before + (dice.Chance(0.5) ? 1 : -1), 1, sites[load.Site].MostServers);
        return load.Servers != before;
    }

    /// <summary>A newcomer inherits servers and a wait, as the start for its staffing and its equilibrium.</summary>
    private SiteLoad InPlaceOf(in SiteLoad model, int site) =>
        model with { Site = site, Servers = Math.Min(model.Servers, sites[site].MostServers) };

    /// <summary>A candidate that the plan lacks, or -1 if a few draws find none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Newcomer(Draft plan, int near, Dice dice)
    {
        for (int draws = 0; draws < MostDraws; draws++)
        {
            double draw = near < 0 ? NearChance + ((1 - NearChance) * dice.Uniform()) : dice.Uniform();
            int site = draw < NearChance ? catalogue.Near(near, dice)
                : draw < NearChance + PromisingChance ? catalogue.Promising(dice)
                : draw < NearChance + PromisingChance + DonorChance && Donors.Count > 0 ? Borrowed()
                : catalogue.Any(dice);
            if (plan.IndexOf(site) < 0)
            {
                return site;
            }
        }

        return -1;

        int Borrowed()
        {
            var donor = Donors[dice.Below(Donors.Count)].Plan;
            return donor.New[dice.Below(donor.Count)].Site;
        }
    }
}
