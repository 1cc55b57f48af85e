using CompLoc.Core.Plans;

namespace CompLoc.Core.Pricing;

/// <summary>An open site and what customers bring it each hour. The wait is the one that they reckon with when they choose.</summary>
internal record struct SiteLoad(int Site, int Servers, double Arrivals = 0, double CustomerMinutes = 0, double WaitMinutes = 0);

/// <summary>
/// A plan being worked on, reused so that pricing allocates nothing. The standing sites that need figures of their own come first:
/// the firm's, and under wait-aware choice the competitors'. A copy carries the waits along as the start of the next equilibrium.
/// </summary>
internal sealed class Draft
{
    private readonly int standingCount;
    private SiteLoad[] loads;

    public Draft(ReadOnlySpan<SiteLoad> standing)
        : this(standing.ToArray(), standing.Length)
    {
    }

    private Draft(SiteLoad[] loads, int standingCount)
    {
        this.loads = loads;
        this.standingCount = standingCount;
        Count = loads.Length - standingCount;
    }

    /// <summary>The number of new sites.</summary>
    public int Count { get; private set; }

    public Span<SiteLoad> All => loads.AsSpan(0, standingCount + Count);

    public Span<SiteLoad> Standing => loads.AsSpan(0, standingCount);

    public Span<SiteLoad> New => loads.AsSpan(standingCount, Count);

    public Draft Clone() => new(All.ToArray(), standingCount);

    public void CopyFrom(Draft other)
    {
        Resize(other.Count);
        other.All.CopyTo(loads);
    }

    public void Add(int candidate, int servers) => Add(new SiteLoad(candidate, servers));

    public void Add(in SiteLoad load)
    {
        Resize(Count + 1);
        New[^1] = load;
    }

    public void RemoveAt(int place)
    {
        New[(place + 1)..].CopyTo(New[place..]);
        Count--;
    }

    public void Clear() => Count = 0;

    public int IndexOf(int candidate)
    {
        var sites = New;
        for (int place = 0; place < sites.Length; place++)
        {
            if (sites[place].Site == candidate)
            {
                return place;
            }
        }

        return -1;
    }

    /// <summary>Orders the new sites by number, by insertion: plans are short and nearly in order.</summary>
    public void Sort()
    {
        var sites = New;
        for (int next = 1; next < sites.Length; next++)
        {
            for (int place = next; place > 0 && sites[place - 1].Site > sites[place].Site; place--)
            {
                (sites[place - 1], sites[place]) = (sites[place], sites[place - 1]);
            }
        }
    }

    /// <summary>A hash of the new sites in any order, with or without their servers.</summary>
    public ulong Key(bool withServers = true)
    {
        ulong key = 0;
        foreach (ref readonly var load in New)
        {
            key += Dice.Mix(((ulong)load.Site << 32) + (withServers ? (ulong)load.Servers : 1));
        }

        return key;
    }

    public Opening[] ToOpenings()
    {
        var openings = new Opening[Count];
        for (int place = 0; place < openings.Length; place++)
        {
            openings[place] = new Opening(New[place].Site, New[place].Servers);
        }

        return openings;
    }

    private void Resize(int count)
    {
        if (loads.Length < standingCount + count)
        {
            Array.Resize(ref loads, standingCount + (2 * count));
        }

        Count = count;
    }
}
