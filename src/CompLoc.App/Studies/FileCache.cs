using CompLoc.App.Storage;

namespace CompLoc.App.Studies;

/// <summary>Stored files laid out as folders for the readers. A folder is named by what it holds, so it never changes.</summary>
internal sealed class FileCache(ContentStore contents, DataFolder data)
{
    private readonly Lock gate = new();

    public async Task<string> FolderOfAsync(IReadOnlyList<FileSummary> files, CancellationToken ct)
    {
        var key = Secrets.Hash(string.Join('/', files.Select(file => $"{file.Name}:{file.Hash}").Order(StringComparer.Ordinal)));
        var folder = Path.Combine(data.FileCache, key[..32]);
        if (TryUse(folder, files))
        {
            return folder;
        }

        using var staged = data.NewTemporaryFolder();
        foreach (var file in files)
        {
            Names.CheckFile(file.Name);
            await using var target = File.Create(staged.PathOf(file.Name));
            await contents.CopyToAsync(file.Hash, target, ct);
            target.Flush(flushToDisk: true);
        }

        lock (gate)
        {
            if (!TryUse(folder, files))
            {
                Directory.CreateDirectory(folder);
                Directory.Delete(folder, recursive: true);
                Directory.Move(staged.Path, folder);
            }
        }

        return folder;
    }

    public void Sweep(DateTime unusedSinceUtc)
    {
        lock (gate)
        {
            var folders = Directory.CreateDirectory(data.FileCache).GetDirectories();
            foreach (var folder in folders.Where(folder => folder.LastWriteTimeUtc < unusedSinceUtc))
            {
                folder.Delete(recursive: true);
            }
        }
    }

    private bool TryUse(string folder, IReadOnlyList<FileSummary> files)
    {
        lock (gate)
        {
            var isWhole = Directory.Exists(folder)
                && files.All(file => new FileInfo(Path.Combine(folder, file.Name)) is { Exists: true } copy && copy.Length == file.Bytes);
            if (isWhole)
            {
                Directory.SetLastWriteTimeUtc(folder, DateTime.UtcNow);
            }

            return isWhole;
        }
    }
}
