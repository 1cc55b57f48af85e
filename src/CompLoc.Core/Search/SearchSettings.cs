using CompLoc.Core.Plans;

namespace CompLoc.Core.Search;

public enum Algorithm
{
    /// <summary>Exact where that takes a few seconds at most, and else NSGA-II.</summary>
    Auto,
    Nsga2,
    Nrga,
    Exact,
}

public enum OperatorSet
{
    Tuned,

    /// <summary>The paper's chromosome, operators and rates, for comparison and study.</summary>
    Paper,
}

/// <summary>How to search. What is left null takes the default of the operator set.</summary>
public sealed record SearchSettings
{
    public Algorithm Algorithm { get; init; }

    public OperatorSet Operators { get; init; }

    public int Seed { get; init; } = 1;

    public double? TimeLimitSeconds { get; init; }

    public int? Generations { get; init; }

    public int? Population { get; init; }

    public double? CrossoverRate { get; init; }

    public double? MutationRate { get; init; }

    /// <summary>Every core if null. The front does not depend on it.</summary>
    public int? Threads { get; init; }

    /// <summary>A saved front to carry on from.</summary>
    public IReadOnlyList<IReadOnlyList<Opening>> StartFrom { get; init; } = [];
}
