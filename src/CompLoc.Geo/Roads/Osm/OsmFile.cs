using System.IO.Compression;
using System.Xml;
using CompLoc.Geo.Layers;
using ProtoBuf;

namespace CompLoc.Geo.Roads.Osm;

/// <summary>Streams an OpenStreetMap extract, and turns every kind of damage into an input error.</summary>
internal static class OsmFile
{
    public const string Attribution = "© OpenStreetMap contributors, ODbL 1.0";

    private static readonly string[] Endings = [".osm", ".pbf", ".osm.gz", ".osm.xml"];

    /// <summary>By its name, or by its start where the name does not tell, as with downloads from Overpass.</summary>
    public static bool IsOsm(string path) =>
        Endings.Any(ending => path.EndsWith(ending, StringComparison.OrdinalIgnoreCase)) ||
        (Path.GetExtension(path).ToLowerInvariant() is "" or ".xml" && StartsAsOsm(path));

    public static IEnumerable<OsmBatch> Read(LayerSource source, Workers workers)
    {
        using var batches = Batches(source.Path, workers).GetEnumerator();
        while (MoveNext(batches, source))
        {
            workers.Cancellation.ThrowIfCancellationRequested();
            yield return batches.Current;
        }
    }

    private static bool StartsAsOsm(string path)
    {
        try
        {
            using var file = File.OpenRead(path);
            Span<byte> start = stackalloc byte[256];
            return start[..file.ReadAtLeast(start, start.Length, throwOnEndOfStream: false)].IndexOf("<osm "u8) >= 0;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // Whichever reader gets the file will explain.
            return false;
        }
    }

    private static bool MoveNext(IEnumerator<OsmBatch> batches, LayerSource source)
    {
        try
        {
            return batches.MoveNext();
        }
        catch (Exception error) when (error is FileNotFoundException or DirectoryNotFoundException or UnauthorizedAccessException)
        {
            throw new InputException(source.Name, "The file is missing or cannot be opened.", "Check its name and its folder.", error);
        }
        catch (Exception error) when (error is InvalidDataException or XmlException or IOException or ProtoException or OverflowException
                                          or InvalidOperationException or ArgumentException or IndexOutOfRangeException)
        {
            var detail = error switch
            {
                XmlException when error.Message.Contains("DTD", StringComparison.Ordinal) => "It declares a document type (DTD).",
                XmlException or InvalidDataException => error.Message,
                _ => "Part of it is damaged.",
            };
            throw new InputException(
                source.Name,
                $"This is not a readable OpenStreetMap file. {detail}",
                "Download or export the extract again, as .osm.pbf, .osm or .osm.gz.",
                error);
        }
    }

    private static IEnumerable<OsmBatch> Batches(string path, Workers workers)
    {
        using var file = File.OpenRead(path);

        // The first byte tells the forms apart whatever the name, as browsers unpack a .gz without renaming it.
        var first = file.ReadByte();
        file.Position = 0;
        using Stream stream = first == 0x1f ? new GZipStream(file, CompressionMode.Decompress) : file;
        foreach (var batch in first == 0 ? PbfBatches(stream, workers) : OsmXml.Read(stream))
        {
            yield return batch;
        }
    }

    private static IEnumerable<OsmBatch> PbfBatches(Stream stream, Workers workers) =>
        PbfBlobs.Read(stream).Chunk(4 * workers.Count).SelectMany(blobs =>
        {
            var batches = new OsmBatch[blobs.Length];
            workers.For(blobs.Length, (i, _) => batches[i] = PbfBlock.Decode(blobs[i]));
            return batches;
        });
}
