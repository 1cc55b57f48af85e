using System.Runtime.InteropServices;
using System.Text;

namespace CompLoc.Geo.Layers.Tables;

/// <summary>Finds out what parts the fields of a text table.</summary>
internal static class CsvDialect
{
    private const int SampledRows = 40;

    public static CsvRows Open(ReadOnlyMemory<byte> text, LayerSource source)
    {
        var start = text.Span.TrimStart((byte)'"');
        if (start.Length > 4 && Ascii.EqualsIgnoreCase(start[..4], "sep="u8) && start[4] is (byte)'\t' or (> 32 and < 127))
        {
            var lineEnd = text.Span.IndexOfAny((byte)'\r', (byte)'\n');
            return new CsvRows(text[(lineEnd < 0 ? text.Length : lineEnd)..], (char)start[4], source.Name);
        }

        var (best, bestScore) = (',', 0.0);
        foreach (var separator in "\t;|,")
        {
            var score = text.Span[..Math.Min(text.Length, 1 << 16)].Contains((byte)separator) ? Score(text, separator, source) : 0;
            (best, bestScore) = score > bestScore ? (separator, score) : (best, bestScore);
        }

        return new CsvRows(text, best, source.Name);
    }

    /// <summary>Known headings count for most. After them counts how many rows split into the same number of fields.</summary>
    private static double Score(ReadOnlyMemory<byte> text, char separator, LayerSource source)
    {
        var rows = new CsvRows(text, separator, source.Name);
        var widths = new List<int>();
        var headings = 0;
        try
        {
            while (widths.Count < SampledRows && rows.Next())
            {
                widths.Add(rows.Count);
                headings = rows.Count == 1 || headings > 1 ? headings : Math.Max(headings, TableHeader.KnownHeadings(rows.Cells(), source));
            }
        }
        catch (InputException)
        {
            // Quotes do not pair up under the wrong separator. Under the right one, reading the table reports the fault.
        }

        var agreeing = 0;
        foreach (var width in widths)
        {
            agreeing = width > 1 ? Math.Max(agreeing, CollectionsMarshal.AsSpan(widths).Count(width)) : agreeing;
        }

        return agreeing == 0 ? 0 : (Math.Min(headings, 2) * SampledRows) + agreeing;
    }
}
