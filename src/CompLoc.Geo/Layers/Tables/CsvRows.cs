using System.Text;
using CompLoc.Geo.Layers.Text;

namespace CompLoc.Geo.Layers.Tables;

/// <summary>
/// Splits UTF-8 text into rows as spreadsheets do: any line end, spaces before an opening quote, and quotes inside a bare field
/// (5" pipe) taken as they stand.
/// </summary>
internal sealed class CsvRows(ReadOnlyMemory<byte> text, char separator, string file) : RowReader
{
    private char[] letters = new char[256];
    private int[] bounds = new int[32];
    private int used;
    private int position;
    private int nextLine = 1;

    public override char? Separator => separator;

    public override bool IsUnterminated => position > text.Length;

    public override RowReader Restart() => new CsvRows(text, separator, file);

    public override ReadOnlySpan<char> Text(int column) =>
        column < Count ? letters.AsSpan(bounds[2 * column], bounds[(2 * column) + 1]) : [];

    public override bool Next()
    {
        var bytes = text.Span;
        while (position < bytes.Length)
        {
            if (ReadRow(bytes))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>False for a blank row.</summary>
    private bool ReadRow(ReadOnlySpan<byte> bytes)
    {
        (Line, Count, used) = (nextLine++, 0, 0);
        var isFilled = false;
        byte end;
        do
        {
            var start = used;
            var opening = position;
            while (opening < bytes.Length && bytes[opening] == ' ')
            {
                opening++;
            }

            position = opening < bytes.Length && bytes[opening] == '"' ? ReadQuoted(bytes, opening + 1) : opening;
            var length = bytes[position..].IndexOfAny((byte)separator, (byte)'\n', (byte)'\r');
            length = length < 0 ? bytes.Length - position : length;
            Append(bytes.Slice(position, length));
            position += length;
            end = position < bytes.Length ? bytes[position] : (byte)'\n';
            position++;
            isFilled |= EndCell(start);
        }
        while (end == separator);

        position += end == '\r' && position < bytes.Length && bytes[position] == '\n' ? 1 : 0;
        return isFilled;
    }

    private int ReadQuoted(ReadOnlySpan<byte> bytes, int start)
    {
        var isMultiline = false;
        while (true)
        {
            var length = bytes[start..].IndexOf((byte)'"');
            var part = length >= 0 ? bytes.Slice(start, length) : throw UnclosedQuote();
            var breaks = part.Count((byte)'\n') is var feeds and > 0 ? feeds : part.Count((byte)'\r');
            isMultiline |= breaks > 0;
            nextLine += breaks;
            start += length + 1;
            var isDoubled = start < bytes.Length && bytes[start] == '"';
            Append(isDoubled ? bytes.Slice(start - length - 1, length + 1) : part);
            if (!isDoubled)
            {
                // A lone quote swallows whole rows up to the next one, which then has text right after it.
                var isFieldEnd = start == bytes.Length || bytes[start] == separator || bytes[start] is (byte)'\n' or (byte)'\r';
                return isFieldEnd || !isMultiline ? start : throw UnclosedQuote();
            }

            start++;
        }
    }

    private void Append(ReadOnlySpan<byte> bytes)
    {
        if (used + bytes.Length > letters.Length)
        {
            Array.Resize(ref letters, (int)Math.Min(Array.MaxLength, 2L * (used + bytes.Length)));
        }

        used += Encoding.UTF8.GetChars(bytes, letters.AsSpan(used));
    }

    private bool EndCell(int start)
    {
        if (Count == InputLimits.Columns)
        {
            throw new InputException(
                $"{file}, line {Line}",
                $"The row has more than the limit of {InputLimits.Columns:N0} columns.",
                "Check that the file is a table.");
        }

        if (2 * Count == bounds.Length)
        {
            Array.Resize(ref bounds, 2 * bounds.Length);
        }

        var whole = CellText.TrimStart(letters.AsSpan(start, used - start));
        var cell = CellText.Trim(whole);

        // ="00101" is how an export keeps a spreadsheet from dropping the zeros.
        var isFormula = cell is ['=', '"', .., '"'];
        bounds[2 * Count] = used - whole.Length + (isFormula ? 2 : 0);
        bounds[(2 * Count) + 1] = cell.Length - (isFormula ? 3 : 0);
        Count++;
        return !cell.IsEmpty;
    }

    private InputException UnclosedQuote() => new(
        $"{file}, line {Line}",
        "A quotation mark opens a field and is never closed, or the file is cut off.",
        "Close or remove the quotation mark.");
}
