using System.Text.Json.Serialization;
using CompLoc.Core.Search;
using CompLoc.Studies.Definition;
using CompLoc.Studies.Results;

namespace CompLoc.App.Runs;

public enum RunState
{
    Queued = 0,
    Running = 1,
    Finished = 2,
    Failed = 3,
}

public sealed record RunView(string Id, string StudyId, int Number, RunState State)
{
    /// <summary>While queued: 1 if it is next.</summary>
    public int? QueuePlace { get; init; }

    public RunProgress? Progress { get; init; }

    /// <summary>The front so far, or the final result. A run that failed keeps the last front that it saved.</summary>
    [JsonConverter(typeof(ResultText))]
    public RunResult? Result { get; init; }

    public string? Error { get; init; }

    [JsonIgnore]
    public bool HasEnded => State is RunState.Finished or RunState.Failed;

    /// <summary>
    /// The attempt in the high half and a count in the low, so that a worker that was replaced cannot outbid its
    /// successor.
    /// </summary>
    internal long Revision { get; init; }

    internal long ResultRevision { get; init; }

    internal static long FirstRevisionOf(int attempt) => (long)attempt << 32;

    /// <summary>The later of two sightings of a run, with the later front. Of equals, the other wins, for its place in the queue.</summary>
    internal RunView MergedWith(RunView? other)
    {
        if (other is null)
        {
            return this;
        }

        var head = other.Revision >= Revision ? other : this;
        var front = other.ResultRevision > ResultRevision ? other : this;
        return head.HasEnded && head.ResultRevision != front.ResultRevision
            ? head
            : head with { Result = front.Result, ResultRevision = front.ResultRevision };
    }
}

/// <param name="Changes">What differs from the run before it, in its settings and in its files.</param>
public sealed record RunSummary(string Id, int Number, RunState State, DateTime CreatedUtc, IReadOnlyList<SettingChange> Changes)
{
    public DateTime? EndedUtc { get; init; }

    public Algorithm? Algorithm { get; init; }

    public SearchStatus? Status { get; init; }

    public int PlanCount { get; init; }

    public string? Error { get; init; }
}

/// <summary>Search settings for one run, in place of the study's own.</summary>
[JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Disallow)]
public sealed record SearchOverrides
{
    public Algorithm? Algorithm { get; init; }

    public OperatorSet? Operators { get; init; }

    public int? Seed { get; init; }

    public double? TimeLimitSeconds { get; init; }

    public int? Generations { get; init; }

    internal StudyFile ApplyTo(StudyFile file) => file with
    {
        Search = file.Search.OverriddenBy(new()
        {
            Algorithm = Algorithm,
            Operators = Operators,
            Seed = Seed,
            TimeLimitSeconds = TimeLimitSeconds,
            Generations = Generations,
        }),
    };
}

internal sealed record RunOutcome(Algorithm Algorithm, SearchStatus Status, int PlanCount);
