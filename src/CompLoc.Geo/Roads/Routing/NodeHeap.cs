using System.Runtime.CompilerServices;

namespace CompLoc.Geo.Roads.Routing;

/// <summary>A binary heap of nodes by time. It inlines into its caller, and so is fast from the first search.</summary>
internal sealed class NodeHeap
{
    private ulong[] _entries = new ulong[64];

    public int Count { get; private set; }

    public void Clear() => Count = 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Push(int node, uint time)
    {
        if (Count == _entries.Length)
        {
            Array.Resize(ref _entries, 2 * Count);
        }

        var (entries, entry, at) = (_entries, ((ulong)time << 32) | (uint)node, Count++);
        for (; at > 0 && entries[(at - 1) >> 1] > entry; at = (at - 1) >> 1)
        {
            entries[at] = entries[(at - 1) >> 1];
        }

        entries[at] = entry;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (int Node, uint Time) Pop()
    {
        var (entries, count, at) = (_entries, --Count, 0);
        ulong least = entries[0], last = entries[count];
        for (var child = 1; child < count; child = (2 * at) + 1)
        {
            child += entries[child + 1] < entries[child] ? 1 : 0;
            if (entries[child] >= last)
            {
                break;
            }

            entries[at] = entries[child];
            at = child;
        }

        entries[at] = last;
        return ((int)least, (uint)(least >> 32));
    }
}
