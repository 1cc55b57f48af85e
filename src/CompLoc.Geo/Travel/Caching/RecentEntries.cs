namespace CompLoc.Geo.Travel.Caching;

/// <summary>The entries used last, up to a total size. Thread-safe.</summary>
internal sealed class RecentEntries(long maxBytes)
{
    private readonly Lock _gate = new();
    private readonly LinkedList<Entry> _oldestFirst = new();
    private readonly Dictionary<string, LinkedListNode<Entry>> _byKey = [];
    private long _bytes;

    public object? Find(string key)
    {
        lock (_gate)
        {
            if (!_byKey.TryGetValue(key, out var node))
            {
                return null;
            }

            _oldestFirst.Remove(node);
            _oldestFirst.AddLast(node);
            return node.Value.Content;
        }
    }

    public void Add(string key, object content, long bytes)
    {
        lock (_gate)
        {
            if (bytes > maxBytes || _byKey.ContainsKey(key))
            {
                return;
            }

            _byKey[key] = _oldestFirst.AddLast(new Entry(key, content, bytes));
            for (_bytes += bytes; _bytes > maxBytes; _oldestFirst.RemoveFirst())
            {
                var oldest = _oldestFirst.First!.Value;
                _byKey.Remove(oldest.Key);
                _bytes -= oldest.Bytes;
            }
        }
    }

    public string[] KeysStarting(string prefix)
    {
        lock (_gate)
        {
            return [.. _byKey.Keys.Where(key => key.StartsWith(prefix, StringComparison.Ordinal))];
        }
    }

    private sealed record Entry(string Key, object Content, long Bytes);
}
