using CompLoc.Geo.Layers.Tables;

namespace CompLoc.Geo.Layers.Formats;

/// <summary>Tells a file's format by its content, and hands it to that format's reader.</summary>
internal static class LayerFile
{
    /// <summary>The features as the file has them: unfiltered, and in its own coordinate system.</summary>
    public static FeatureSet Read(LayerSource source, CancellationToken cancellation) =>
        Guarded(source, () => Open(new LayerRequest(source, cancellation)).ToFeatures(source, int.MaxValue, cancellation));

    /// <summary>The first rows of a table or all of any other layer, with the count of them all. Of several layers, any will do.</summary>
    public static (FeatureSet Set, int Count) Sample(LayerSource source, int rows) => Guarded(source, () =>
    {
        var content = Open(new LayerRequest(source, CancellationToken.None) { TakesAnyLayer = true });
        var set = content.ToFeatures(source, rows, CancellationToken.None);
        var count = set.Features.Count;
        while (content.Table?.Next() == true)
        {
            count++;
        }

        return (set, count);
    });

    /// <summary>The file as rows, which for a text table are read as they are asked for.</summary>
    public static Table ReadTable(LayerSource source, CancellationToken cancellation) => Guarded(source, () =>
    {
        var content = Open(new LayerRequest(source, cancellation) { WantsTable = true });
        var table = content.Table ?? new Table(StoredRows.Of(content.Features!), source);
        table.Warnings.InsertRange(0, content.Warnings);
        return table;
    });

    /// <summary>Whether an exception is how a parser reports bytes that it cannot follow. Parsers throw all kinds for that.</summary>
    public static bool IsDamage(Exception fault) => fault is not (InputException or OperationCanceledException or OutOfMemoryException);

    public static LayerContent Open(LayerRequest request)
    {
        return OpenText(request);
    }

    private static LayerContent OpenText(LayerRequest request)
    {
        var source = request.Source;
        var warnings = new List<InputWarning>();
        var text = WithoutCodeFence(TextFile.ToUtf8(TextFile.ReadBytes(request.Path, source.Name), source.Name, source.Encoding, warnings));
        var start = text.Span.TrimStart(" \t\r\n\u001E"u8);
        var isJson = start is [(byte)'{', ..] or [(byte)'/', (byte)'/' or (byte)'*', ..]
            || (start is [(byte)'[', .. var rest] && rest.TrimStart(" \t\r\n"u8) is [] or [(byte)'{' or (byte)'[' or (byte)']', ..]);
        var content = isJson ? new LayerContent(JsonLayer.Read(text, source, request.Cancellation))
            : new LayerContent(new Table(CsvDialect.Open(text, source), source));
        return content with { Warnings = warnings };
    }

    /// <summary>Text copied from a chat or a README comes between two lines of backticks.</summary>
    private static ReadOnlyMemory<byte> WithoutCodeFence(ReadOnlyMemory<byte> text)
    {
        var (lineEnd, closing) = text.Span.StartsWith("```"u8) ? (text.Span.IndexOf((byte)'\n'), text.Span.LastIndexOf("```"u8)) : (0, 0);
        return lineEnd > 0 && closing > lineEnd ? text[lineEnd..closing] : text;
    }

    private static T Guarded<T>(LayerSource source, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception fault) when (IsDamage(fault))
        {
            throw new InputException(source.Name, "The file is damaged or cut off.", "Export, download or copy it again.", fault);
        }
    }
}
