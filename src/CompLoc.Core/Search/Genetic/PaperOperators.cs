using CompLoc.Core.Fronts;
using CompLoc.Core.Pricing;
using CompLoc.Core.Search.Running;
using CompLoc.Core.Search.Scoring;

namespace CompLoc.Core.Search.Genetic;

/// <summary>
/// The paper's operators: a bit and a server gene for each candidate, uniform crossover, a flipped stretch, and a penalty.
/// </summary>
internal sealed class PaperOperators(Run run, SearchSpace space, Front front) : IOperators
{
    /// <summary>A flip can open thousands of sites in a city. A plan this far over the limit is ranked by its size alone.</summary>
    private const int MostSitesOverLimit = 32;

    private readonly Criteria criteria = front.Criteria;
    private readonly Market market = front.Criteria.Market;
    private readonly int length = run.Problem.Candidates.Count;
    private readonly IFlowPricer?[] pricers = new IFlowPricer?[run.Crew.Size];

    public int Population => run.Settings.Population ?? 50;

    public int? Generations => 300;

    public Individual Seed(Birth birth)
    {
        var (open, servers) = (new bool[length], new int[length]);
        for (int site = 0; site < length; site++)
        {
            open[site] = birth.Dice.Chance(Math.Min(0.5, criteria.MostSites / (double)length));
            servers[site] = AnyStaffing(site, birth.Dice);
        }

        return Express(open, servers, market.Today, birth);
    }

    public Individual Breed(Individual mother, Individual father, Birth birth)
    {
        var dice = birth.Dice;
        var (open, servers) = GenesOf(mother);
        if (dice.Chance(run.Settings.CrossoverRate ?? 0.75))
        {
            var other = GenesOf(father);
            for (int site = 0; site < length; site++)
            {
                if (dice.Chance(0.5))
                {
                    (open[site], servers[site]) = (other.Open[site], other.Servers[site]);
                }
            }
        }

        if (dice.Chance(run.Settings.MutationRate ?? 0.3))
        {
            int a = dice.Below(length), b = dice.Below(length);
            for (int site = Math.Min(a, b); site <= Math.Max(a, b); site++)
            {
                (open[site], servers[site]) = (!open[site], AnyStaffing(site, dice));
            }
        }

        return Express(open, servers, mother.Plan, birth);
    }

    public void Settle()
    {
    }

    /// <summary>The penalty is in proportion to the violation, at a rate that takes even the least one past every feasible plan.</summary>
    public (List<Individual> Members, Point[] Points) Contest(List<Individual> parentsAndOffspring)
    {
        var (bounds, leastViolation) = (Box.Empty, 1.0);
        foreach (var member in parentsAndOffspring)
        {
            bounds = bounds.With(member.Point);
            leastViolation = member.Violation > 0 ? Math.Min(leastViolation, member.Violation) : leastViolation;
        }

        var rate = bounds.Span() * (2 / leastViolation);
        return (parentsAndOffspring, [.. parentsAndOffspring.Select(member => member.Point + (rate * member.Violation))]);
    }

    private int AnyStaffing(int site, Dice dice) => 1 + dice.Below(market.Sites[site].MostServers);

    private (bool[] Open, int[] Servers) GenesOf(Individual parent)
    {
        var open = new bool[length];
        int[] servers = parent.ServerGenes is { } genes ? [.. genes] : [.. Enumerable.Repeat(1, length)];
        foreach (var load in parent.Plan.New)
        {
            (open[load.Site], servers[load.Site]) = (true, load.Servers);
        }

        return (open, servers);
    }

    private Individual Express(bool[] open, int[] servers, Draft start, Birth birth)
    {
        var plan = start.Clone();
        plan.Clear();
        for (int site = 0; site < length; site++)
        {
            if (open[site] || market.Sites[site].Required)
            {
                plan.Add(site, servers[site]);
            }
        }

        if (plan.Count == 0)
        {
            int site = birth.Dice.Below(length);
            plan.Add(site, servers[site]);
        }

        birth.Findings.Evaluations++;
        if (plan.Count > criteria.MostSites + MostSitesOverLimit)
        {
            return new Individual(plan, default, Criteria.LimitCount + criteria.Sites.Excess(plan.Count)) { ServerGenes = servers };
        }

        (pricers[birth.Worker] ??= space.NewPricer()).Price(plan);
        var tally = criteria.TallyOf(plan);
        birth.Findings.Offer(plan, tally);
        return new Individual(plan, criteria.PointOf(tally.Totals), criteria.Violation(tally, plan.Count)) { ServerGenes = servers };
    }
}
