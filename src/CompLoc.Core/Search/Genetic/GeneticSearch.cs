using CompLoc.Core.Search.Running;
using CompLoc.Core.Search.Scoring;

namespace CompLoc.Core.Search.Genetic;

/// <summary>The elitist loop of NSGA-II and NRGA, which differ in their selection alone.</summary>
internal sealed class GeneticSearch(Run run, SearchSpace space, Front front, IOperators operators, ISelection selection)
{
    /// <summary>So many seeds are made even when no time is left, so that every run has something to show.</summary>
    private const int LeastSeeds = 2;

    public SearchOutcome Solve()
    {
        var stopRule = new StopRule(run, operators.Generations);
        var restored = SavedFront.Restore(run, front, space.NewPricer());
        var population = Survivors([.. restored, .. Produce(0, operators.Seed)]);
        for (int generation = 0; ; generation++)
        {
            if (stopRule.Check(generation, front) is { } reason)
            {
                return run.Conclude(front, reason);
            }

            run.Note(front, generation, stopRule.Fraction(generation));
            var parents = population;
            var offspring = Produce(generation + 1, birth => operators.Breed(Pick(parents, birth), Pick(parents, birth), birth));
            population = Survivors([.. parents.Members, .. offspring]);
        }
    }

    private Individual Pick(Population parents, Birth birth) => parents.Members[selection.Pick(parents.Ranking, birth.Dice)];

    private Population Survivors(List<Individual> pool)
    {
        var (members, points) = operators.Contest(pool);
        int[] best = new Ranking(points).Best(operators.Population);
        return new Population(Array.ConvertAll(best, k => members[k]), new Ranking(Array.ConvertAll(best, k => points[k])));
    }

    private IEnumerable<Individual> Produce(int generation, Func<Birth, Individual> make)
    {
        var made = new Individual?[operators.Population];
        var findings = Array.ConvertAll(made, _ => new Findings(front));
        run.Crew.For(made.Length, (worker, index) =>
        {
            if (!run.Clock.IsOver || (generation == 0 && index < LeastSeeds))
            {
                made[index] = make(new Birth(index, worker, new Dice(run.Settings.Seed, generation, index), findings[index]));
            }
        });
        front.Absorb(findings);
        operators.Settle();
        return made.OfType<Individual>();
    }

    private sealed record Population(Individual[] Members, Ranking Ranking);
}
