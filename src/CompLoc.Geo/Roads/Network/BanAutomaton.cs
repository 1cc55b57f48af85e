namespace CompLoc.Geo.Roads.Network;

/// <summary>
/// Aho and Corasick's string matcher, over arcs. A history is the longest end of the trip so far that begins some ban,
/// which is all that a driver needs to remember, however the bans overlap.
/// </summary>
internal sealed class BanAutomaton
{
    public const int NoHistory = 0;

    private readonly Dictionary<(int History, int Arc), int> _longer = [];
    private readonly List<(int LastArc, int Shorter, bool IsBanned)> _histories = [(-1, NoHistory, false)];
    private readonly int[] _begunBy;

    public BanAutomaton(IReadOnlyList<int[]> bans, int arcCount)
    {
        _begunBy = new int[arcCount];

        // All bans grow an arc at a time, so that shorter histories are complete before longer ones refer to them.
        var growing = bans.Select(ban => (Ban: ban, History: NoHistory)).ToList();
        for (var length = 1; growing.Count > 0; length++)
        {
            for (var i = 0; i < growing.Count; i++)
            {
                var (ban, history) = growing[i];
                growing[i] = (ban, Extend(history, ban[length - 1], endsBan: length == ban.Length));
            }

            growing.RemoveAll(entry => entry.Ban.Length == length);
        }
    }

    public int Count => _histories.Count;

    public int LastArcOf(int history) => _histories[history].LastArc;

    public bool IsBanned(int history) => _histories[history].IsBanned;

    public int After(int history, int arc)
    {
        for (; history != NoHistory; history = _histories[history].Shorter)
        {
            if (_longer.TryGetValue((history, arc), out var longer))
            {
                return longer;
            }
        }

        return _begunBy[arc];
    }

    private int Extend(int history, int arc, bool endsBan)
    {
        var longer = history == NoHistory ? _begunBy[arc] : _longer.GetValueOrDefault((history, arc));
        if (longer == NoHistory)
        {
            var shorter = history == NoHistory ? NoHistory : After(_histories[history].Shorter, arc);
            longer = Count;
            _histories.Add((arc, shorter, IsBanned(history) || IsBanned(shorter)));
            if (history == NoHistory)
            {
                _begunBy[arc] = longer;
            }
            else
            {
                _longer[(history, arc)] = longer;
            }
        }

        _histories[longer] = _histories[longer] with { IsBanned = endsBan || IsBanned(longer) };
        return longer;
    }
}
