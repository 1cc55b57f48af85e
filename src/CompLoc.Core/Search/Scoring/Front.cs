using CompLoc.Core.Fronts;
using CompLoc.Core.Search.Running;

namespace CompLoc.Core.Search.Scoring;

/// <summary>
/// All the feasible non-dominated plans that a run has met. It stands still while threads work, each into <see cref="Findings"/>
/// of its own, and takes those in afterwards in a fixed order: that is why the number of threads cannot change a front.
/// </summary>
internal sealed class Front(Criteria criteria, ExactPrices prices)
{
    private const int MostKeysKept = 4_000_000;

    private readonly Archive<Individual> archive = new(ToleranceFor(criteria));
    private readonly HashSet<ulong> admitted = [];
    private readonly HashSet<ulong> tried = [];
    private List<Individual> members = [];
    private long membersVersion;

    public Criteria Criteria => criteria;

    public ExactPrices Prices => prices;

    public NearMisses Misses { get; } = new(criteria);

    public int Count => archive.Count;

    public long Version => archive.Version;

    public long Evaluations { get; private set; }

    /// <summary>Grows with each improvement that is large enough to count against convergence.</summary>
    public long Advances { get; private set; }

    /// <summary>How much a new point must gain, in some objective, to be an advance.</summary>
    public Point Resolution { get; set; }

    /// <summary>By first objective, best first. Not for worker threads.</summary>
    public List<Individual> Members
    {
        get
        {
            if (membersVersion != archive.Version)
            {
                (members, membersVersion) = (archive.Sorted(), archive.Version);
            }

            return members;
        }
    }

    public static double ToleranceFor(Criteria criteria) => criteria.RelativeError > 0 ? 1e-7 : ExactPrices.Tolerance;

    public bool Covers(in Point point) => archive.Covers(point);

    public bool HasAdmitted(ulong key) => admitted.Contains(key);

    public bool HasTried(ulong key) => tried.Contains(key);

    public void Absorb(IEnumerable<Findings> batch)
    {
        if (admitted.Count + tried.Count > MostKeysKept)
        {
            admitted.Clear();
            tried.Clear();
        }

        foreach (var findings in batch)
        {
            Evaluations += findings.Evaluations;
            admitted.UnionWith(findings.Admitted);
            tried.UnionWith(findings.Tried);
            foreach (var entrant in findings.Entrants())
            {
                Advances += archive.Covers(entrant.Point + Resolution) ? 0 : 1;
                archive.Add(entrant.Point, entrant);
            }

            Advances += Count == 0 && findings.Misses is { } misses && Misses.Absorb(misses) ? 1 : 0;
        }
    }
}
