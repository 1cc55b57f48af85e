using CompLoc.Core.Search.Running;
using CompLoc.Core.Search.Scoring;

namespace CompLoc.Core.Search.Tuned;

/// <summary>
/// A walk staffs a set of sites for one goal. Once the set reaches the front, this offers all its other efficient staffings.
/// </summary>
internal sealed class Restaffing(Run run, Front front)
{
    private const int MostStates = 256;

    private readonly HashSet<ulong> completed = [];
    private readonly Tools?[] tools = new Tools?[run.Crew.Size];
    private long version;

    public void CompleteNewSets()
    {
        if (version == front.Version)
        {
            return;
        }

        var sets = front.Members.FindAll(member => completed.Add(member.Plan.Key(withServers: false)));
        var findings = sets.ConvertAll(_ => new Findings(front));
        run.Crew.For(sets.Count, (worker, k) =>
        {
            if (k == 0 || !run.Clock.IsOver)
            {
                var (table, staffings) = tools[worker] ??= new Tools(new(front.Criteria), new(front.Criteria, run.Clock, MostStates));
                table.Open(sets[k].Plan.Clone());
                staffings.TryOfferAll(table, findings[k]);
            }
        });
        front.Absorb(findings);
        version = front.Version;
    }

    private sealed record Tools(StaffingTable Table, StaffingFront Staffings);
}
