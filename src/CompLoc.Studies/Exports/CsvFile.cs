using System.Globalization;
using System.Text;
using nietras.SeparatedValues;

namespace CompLoc.Studies.Exports;

/// <summary>Writes CSV that a spreadsheet opens as it is meant: UTF-8 with its mark, and no text that runs as a formula.</summary>
internal static class CsvFile
{
    private const NumberStyles PlainNumber = NumberStyles.AllowLeadingSign | NumberStyles.AllowDecimalPoint;

    public static void Write(Stream stream, IReadOnlyList<string> columns, IEnumerable<IReadOnlyList<object?>> rows)
    {
        using var text = new StreamWriter(stream, new UTF8Encoding(encoderShouldEmitUTF8Identifier: true), 1 << 16, leaveOpen: true);
        using var writer = Sep.New(',').Writer(options => options with { WriteHeader = false, Escape = true }).To(text);
        foreach (var cells in rows.Prepend(columns))
        {
            using var row = writer.NewRow();
            for (var column = 0; column < cells.Count; column++)
            {
                row[column].Set(Cell(cells[column]));
            }
        }
    }

    private static string Cell(object? value) => value switch
    {
        null => "",
        bool flag => flag ? "true" : "false",
        string text => LooksLikeFormula(text) ? "'" + text : text,
        _ => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "",
    };

    private static bool LooksLikeFormula(string text) =>
        (text is ['\t' or '\r', ..] || text.AsSpan().TrimStart() is ['=' or '+' or '-' or '@', ..])
        && !(double.TryParse(text, PlainNumber, CultureInfo.InvariantCulture, out var number)
            && double.IsFinite(number));
}
