using CompLoc.Core.Fronts;
using CompLoc.Core.Search.Scoring;

namespace CompLoc.Core.Search.Genetic;

/// <summary>The making of one individual: which one, on which thread, with what luck, and where its discoveries go.</summary>
internal readonly record struct Birth(int Index, int Worker, Dice Dice, Findings Findings);

/// <summary>How plans are made and compared. <see cref="Seed"/> and <see cref="Breed"/> run on many threads at once.</summary>
internal interface IOperators
{
    int Population { get; }

    /// <summary>The length of a run that is given none; null to run until the front settles.</summary>
    int? Generations { get; }

    Individual Seed(Birth birth);

    Individual Breed(Individual mother, Individual father, Birth birth);

    /// <summary>Called on one thread, once a generation's findings are on the front.</summary>
    void Settle();

    /// <summary>Those who compete for survival, and the points that they are ranked by, which put the infeasible last.</summary>
    (List<Individual> Members, Point[] Points) Contest(List<Individual> parentsAndOffspring);
}
