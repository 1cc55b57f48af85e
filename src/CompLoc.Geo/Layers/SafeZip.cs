using System.IO.Compression;
using System.IO.Hashing;
using CompLoc.Geo.Layers.Formats;
using CompLoc.Geo.Layers.Text;

namespace CompLoc.Geo.Layers;

/// <summary>Unpacks archives within <see cref="InputLimits"/>, and only into their own folder.</summary>
public static class SafeZip
{
    /// <summary>Nothing is written unless every name and size is in order. The litter that macOS adds is left out.</summary>
    /// <exception cref="InputException">The archive is damaged, encrypted or too large, or a name leads out of the folder.</exception>
    public static void Extract(string zipPath, string folder, string name)
    {
        try
        {
            using var archive = ZipFile.OpenRead(zipPath);
            RequireWithinLimits(archive, name);
            var files = archive.Entries.Select(entry => (Entry: entry, Path: TargetOf(entry, folder, name))).ToList();
            foreach (var (entry, path) in files.Where(file => file.Path is not null))
            {
                Directory.CreateDirectory(Path.GetDirectoryName(path)!);
                Unpack(entry, path!, name);
            }
        }
        catch (Exception fault) when (LayerFile.IsDamage(fault) && fault is not UnauthorizedAccessException)
        {
            throw new InputException(name, "The zip archive is damaged, cut off or holds one name twice.", "Pack the files again.", fault);
        }
    }

    /// <summary>The stated sizes can be trusted, because .NET inflates no entry past its own.</summary>
    internal static void RequireWithinLimits(ZipArchive archive, string name)
    {
        var bytes = archive.Entries.Sum(entry => (double)(ulong)entry.Length);
        if (archive.Entries.Count > InputLimits.ZipEntries || bytes > InputLimits.UnzippedBytes)
        {
            var limit = $"{InputLimits.Size(InputLimits.UnzippedBytes)} or {InputLimits.ZipEntries:N0} files";
            throw new InputException(
                name, $"The archive unpacks to more than the limit of {limit}.", "Pack only the layer that the study needs.");
        }

        if (archive.Entries.Any(entry => entry.IsEncrypted))
        {
            throw new InputException(name, "The archive is protected by a password.", "Pack the files again without one.");
        }
    }

    private static string? TargetOf(ZipArchiveEntry entry, string folder, string name)
    {
        var parts = entry.FullName.Split('/', '\\');
        if (parts[0].Length == 0 || parts.Any(part => part.TrimEnd(' ') == ".." || part.Contains(':') || part.Contains('\0')))
        {
            throw new InputException(
                name,
                $"The entry {Quote.One(entry.FullName)} leads out of the archive's folder.",
                "Pack the files again, with plain names.");
        }

        var isLitter = parts.Contains("__MACOSX") || parts[^1].StartsWith("._", StringComparison.Ordinal) || parts[^1] == ".DS_Store";
        return isLitter || parts[^1] is "" or "." ? null : Path.Combine([folder, .. parts]);
    }

    private static void Unpack(ZipArchiveEntry entry, string path, string name)
    {
        using var packed = entry.Open();
        using var file = new FileStream(path, FileMode.CreateNew);
        var checksum = new Crc32();
        var buffer = new byte[81_920];
        for (int read; (read = packed.Read(buffer)) > 0 && file.Position <= entry.Length;)
        {
            checksum.Append(buffer.AsSpan(0, read));
            file.Write(buffer, 0, read);
        }

        // .NET does not test the checksum, and a flipped bit in a coordinate would pass unseen.
        if (checksum.GetCurrentHashAsUInt32() != entry.Crc32)
        {
            throw new InputException(name, $"The entry {Quote.One(entry.FullName)} is damaged.", "Download or pack the archive again.");
        }
    }
}
