using CompLoc.App.Hosting;
using CompLoc.App.Storage;
using CompLoc.App.Studies;
using CompLoc.Core.Search;
using CompLoc.Studies.Results;

namespace CompLoc.App.Runs;

/// <summary>The state of one attempt at a run. Thread-safe: the search reports into it while the job saves it.</summary>
internal sealed class LiveRun(StoredRun row, RunFeed.Slot? slot)
{
    private readonly Lock gate = new();

    public RunView View { get; private set; } = new(row.Id, row.StudyId, row.Number, RunState.Running)
    {
        Revision = row.Revision,
        ResultRevision = row.ResultRevision,
        Progress = ServiceJson.Read<RunProgress>(row.ProgressJson),
        Result = row.ResultJson is null ? null : ResultText.Parse(row.ResultJson),
    };

    /// <summary>Null stands for what has not changed.</summary>
    public void Report(RunProgress? progress, RunResult? front)
    {
        lock (gate)
        {
            View = Next(RunState.Running, front) with { Progress = progress ?? View.Progress };
            slot?.Publish(View);
        }
    }

    /// <summary>The state to end on. It is not published here, because nobody may hear of an end before it is stored.</summary>
    public RunView Next(RunState state, RunResult? result = null)
    {
        var next = View with { State = state, Revision = View.Revision + 1 };
        return result is null ? next : next with { Result = result, ResultRevision = next.Revision };
    }

    /// <summary>An error may quote a binary file, and PostgreSQL stores neither NUL nor half a surrogate pair.</summary>
    public RunView Failed(string error) =>
        Next(RunState.Failed) with { Error = string.Concat(error.EnumerateRunes()).Replace('\0', '\uFFFD') };

    /// <summary>
    /// The end of a run that is stopped before its search is under way: it keeps the front of an earlier attempt, if
    /// any.
    /// </summary>
    public RunView Stopped()
    {
        var study = StudyRows.Parse(row.StudyJson);
        var result = View.Result ?? new RunResult
        {
            Algorithm = study.Search.Algorithm ?? Algorithm.Auto,
            Operators = study.Search.Operators ?? OperatorSet.Tuned,
            Seed = study.Search.Seed ?? 1,
            Objectives = study.Objectives,
            Diagnosis = "The run was stopped before it had found a plan.",
        };
        return Next(RunState.Finished, result with { Status = SearchStatus.Stopped, StopReason = StopReason.Stopped });
    }
}
