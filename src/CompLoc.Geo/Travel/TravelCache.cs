using CompLoc.Geo.Travel.Caching;

namespace CompLoc.Geo.Travel;

/// <summary>
/// Keeps networks and travel times under keys made from their inputs, dropping what was used longest ago. Whatever is damaged or
/// cannot be written is computed again. Threads and processes may share one folder.
/// </summary>
/// <param name="folder">Where entries are written, or null to keep them in memory only.</param>
/// <param name="maxBytes">The bound on the folder.</param>
/// <param name="maxMemoryBytes">The bound on what is also held in memory, measured as it is written.</param>
public sealed class TravelCache(string? folder, long maxBytes = 2L << 30, long maxMemoryBytes = 128L << 20)
{
    private readonly RecentEntries _memory = new(Math.Min(maxBytes, maxMemoryBytes));
    private readonly EntryFolder? _disk = folder is null ? null : new EntryFolder(folder, maxBytes);

    /// <summary>Keeps nothing.</summary>
    public static TravelCache None { get; } = new(null, 0);

    internal bool IsEnabled => maxBytes > 0;

    internal T? Find<T>(string key, EntryFormat<T> format)
        where T : class
    {
        if (_memory.Find(key) is T held)
        {
            _disk?.Touch(key);
            return held;
        }

        if (_disk?.Read(key) is not { } stored)
        {
            return null;
        }

        var value = format.Read(stored);
        _memory.Add(key, value, stored.Length);
        return value;
    }

    internal void Store<T>(string key, T value, EntryFormat<T> format)
        where T : class
    {
        if (IsEnabled)
        {
            var counter = new EntryWriter(null);
            format.Write(counter, value);
            _memory.Add(key, value, counter.Length);
            _disk?.Write(key, counter.Length, writer => format.Write(writer, value));
        }
    }

    internal IEnumerable<string> KeysStarting(string prefix) => _memory.KeysStarting(prefix).Union(_disk?.KeysStarting(prefix) ?? []);
}
