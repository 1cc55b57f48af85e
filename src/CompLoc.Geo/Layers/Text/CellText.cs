using System.Globalization;
using System.Text;

namespace CompLoc.Geo.Layers.Text;

/// <summary>Makes text that looks the same to a person the same to the program.</summary>
internal static class CellText
{
    /// <summary>Trims the text, turns no-break spaces into plain ones, and joins accents to their letters.</summary>
    public static string Clean(ReadOnlySpan<char> text)
    {
        var trimmed = Trim(text);
        return Ascii.IsValid(trimmed) ? trimmed.ToString() : Accents.Compose(trimmed).Replace('\u00A0', ' ').Replace('\u202F', ' ');
    }

    public static ReadOnlySpan<char> TrimStart(ReadOnlySpan<char> text)
    {
        while (text.Length > 0 && IsPadding(text[0]))
        {
            text = text[1..];
        }

        return text;
    }

    public static ReadOnlySpan<char> Trim(ReadOnlySpan<char> text)
    {
        text = TrimStart(text);
        while (text.Length > 0 && IsPadding(text[^1]))
        {
            text = text[..^1];
        }

        return text;
    }

    /// <summary>An attribute as text, or null where it is empty. The number 12.0 is "12".</summary>
    public static string? Of(object? value) => value switch
    {
        string { Length: > 0 } text => text,
        double number when double.IsInteger(number) && Math.Abs(number) < 1e18 => ((long)number).ToString(CultureInfo.InvariantCulture),
        double number => number.ToString(CultureInfo.InvariantCulture),
        bool flag => flag ? "true" : "false",
        _ => null,
    };

    /// <summary>A whole number as an attribute. One that a double would round is an id, and stays exact as text.</summary>
    public static object OfInteger(long number) =>
        number is > -1_000_000_000_000_000 and < 1_000_000_000_000_000 ? (double)number : number.ToString(CultureInfo.InvariantCulture);

    public static string OfDate(DateTime date) =>
        date.ToString(date.TimeOfDay == TimeSpan.Zero ? "yyyy-MM-dd" : "s", CultureInfo.InvariantCulture);

    /// <summary>Whether the text is empty, or how R, a database or ArcGIS writes an empty cell.</summary>
    public static bool IsBlank(ReadOnlySpan<char> text) => text is "" or "NA" or "NULL" or "null" or "<Null>" or "None" or "\\N";

    public static bool? Flag(string text) => text.ToLowerInvariant() switch
    {
        "true" or "yes" or "y" or "t" or "1" or "1.0" or "1,0" => true,
        "false" or "no" or "n" or "f" or "0" or "0.0" or "0,0" => false,
        _ => null,
    };

    private static bool IsPadding(char letter) =>
        letter is <= ' ' or > '~' && (char.IsWhiteSpace(letter) || letter is '\0' or '\u001A' or '\u200B' or '\uFEFF');
}
