namespace CompLoc.Studies.Results;

public enum RunStage
{
    Reading,
    Travel,
    Search,
}

public sealed record RunProgress(RunStage Stage)
{
    /// <summary>How much of this stage is done, where that is known.</summary>
    public double? Fraction { get; init; }

    /// <summary>Since reading began.</summary>
    public double Seconds { get; init; }

    public int Generation { get; init; }

    public long Evaluations { get; init; }

    /// <summary>The size of the front so far.</summary>
    public int Plans { get; init; }
}
