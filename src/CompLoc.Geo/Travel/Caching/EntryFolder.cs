using System.IO.Hashing;
using System.Text;

namespace CompLoc.Geo.Travel.Caching;

/// <summary>One file an entry, ending in a checksum of its content and key. Any trouble with the disk is a miss.</summary>
internal sealed class EntryFolder(string folder, long maxBytes)
{
    private const string Ending = ".travel";
    private const string UnfinishedEnding = ".travel-part";

    private static readonly TimeSpan AbandonedAfter = TimeSpan.FromHours(1);

    public EntryReader? Read(string key)
    {
        byte[] bytes = [];
        Try(() => bytes = File.ReadAllBytes(PathOf(key)));
        var length = bytes.Length - sizeof(ulong);
        if (length < 0 || BitConverter.ToUInt64(bytes, length) != Seal(key, XxHash3.HashToUInt64(bytes.AsSpan(0, length))))
        {
            return null;
        }

        Touch(key);
        return new EntryReader(bytes.AsMemory(0, length));
    }

    public void Touch(string key) => Try(() => File.SetLastWriteTimeUtc(PathOf(key), DateTime.UtcNow));

    public void Write(string key, long length, Action<EntryWriter> write)
    {
        if (length + sizeof(ulong) > Math.Min(maxBytes, Array.MaxLength))
        {
            return;
        }

        // Written aside and renamed, so that no reader meets half an entry.
        var unfinished = Path.Combine(folder, Guid.NewGuid().ToString("N") + UnfinishedEnding);
        Try(() =>
        {
            Directory.CreateDirectory(folder);
            using (var file = new FileStream(unfinished, FileMode.CreateNew, FileAccess.Write, FileShare.None, 1 << 18))
            {
                var writer = new EntryWriter(file);
                write(writer);
                file.Write(BitConverter.GetBytes(Seal(key, writer.Checksum)));
            }

            File.Move(unfinished, PathOf(key), overwrite: true);
        });
        Try(() => File.Delete(unfinished));
        Try(Trim);
    }

    public string[] KeysStarting(string prefix)
    {
        string[] paths = [];
        Try(() => paths = Directory.Exists(folder) ? Directory.GetFiles(folder, $"{prefix}*{Ending}") : []);
        return Array.ConvertAll(paths, path => Path.GetFileNameWithoutExtension(path));
    }

    private static ulong Seal(string key, ulong checksum) => checksum ^ XxHash3.HashToUInt64(Encoding.UTF8.GetBytes(key));

    private static void Try(Action action)
    {
        try
        {
            action();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // The cache only saves time, so the work goes on without it.
        }
    }

    private string PathOf(string key) => Path.Combine(folder, key + Ending);

    private void Trim()
    {
        var keptBytes = 0L;
        foreach (var file in new DirectoryInfo(folder).GetFiles().OrderByDescending(file => file.LastWriteTimeUtc))
        {
            // Another process may have removed it since the listing.
            if (file.Exists && (file.Extension == Ending
                    ? (keptBytes += file.Length) > maxBytes
                    : file.Extension == UnfinishedEnding && DateTime.UtcNow - file.LastWriteTimeUtc > AbandonedAfter))
            {
                Try(file.Delete);
            }
        }
    }
}
