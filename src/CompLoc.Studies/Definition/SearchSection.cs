using CompLoc.Core.Search;

namespace CompLoc.Studies.Definition;

public sealed record SearchSection
{
    public Algorithm? Algorithm { get; init; }

    public OperatorSet? Operators { get; init; }

    public int? Seed { get; init; }

    public double? TimeLimitSeconds { get; init; }

    public int? Generations { get; init; }

    public int? Population { get; init; }

    public double? CrossoverRate { get; init; }

    public double? MutationRate { get; init; }

    /// <summary>These settings, but for those that the other section gives.</summary>
    public SearchSection OverriddenBy(SearchSection? other) => other is null ? this : new()
    {
        Algorithm = other.Algorithm ?? Algorithm,
        Operators = other.Operators ?? Operators,
        Seed = other.Seed ?? Seed,
        TimeLimitSeconds = other.TimeLimitSeconds ?? TimeLimitSeconds,
        Generations = other.Generations ?? Generations,
        Population = other.Population ?? Population,
        CrossoverRate = other.CrossoverRate ?? CrossoverRate,
        MutationRate = other.MutationRate ?? MutationRate,
    };

    internal SearchSettings ToSettings() => new()
    {
        Algorithm = Algorithm ?? Core.Search.Algorithm.Auto,
        Operators = Operators ?? OperatorSet.Tuned,
        Seed = Seed ?? 1,
        TimeLimitSeconds = TimeLimitSeconds,
        Generations = Generations,
        Population = Population,
        CrossoverRate = CrossoverRate,
        MutationRate = MutationRate,
    };
}
