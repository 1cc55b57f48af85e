using CompLoc.Studies.Definition;
using CompLoc.Studies.Results;

namespace CompLoc.Studies;

public sealed record SolveOptions
{
    /// <summary>Search settings that take the place of the study's.</summary>
    public SearchSection? Search { get; init; }

    /// <summary>A front to carry on from. Plans with sites that the study no longer offers are passed over.</summary>
    public IReadOnlyList<PlanResult> StartFrom { get; init; } = [];

    /// <summary>Called on the search's thread, at most five times a second; it must return quickly.</summary>
    public Action<RunProgress>? Progress { get; init; }

    /// <summary>Called like <see cref="Progress"/>, when the front has changed, with at most 200 of its plans.</summary>
    public Action<RunResult>? Front { get; init; }
}
