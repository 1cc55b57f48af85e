using System.Globalization;

namespace CompLoc.Geo.Layers.Text;

/// <summary>What one cell can mean as a number, under each decimal mark. NaN stands for no meaning.</summary>
internal readonly record struct NumberText(double WithPoint, double WithComma)
{
    private const int LongestNumber = 64;
    private const NumberStyles Plain = NumberStyles.AllowLeadingSign | NumberStyles.AllowDecimalPoint | NumberStyles.AllowExponent;

    public bool IsNumber => !double.IsNaN(WithPoint) || !double.IsNaN(WithComma);

    /// <summary>True of 1.234 and of 1,234.</summary>
    public bool IsAmbiguous => !double.IsNaN(WithPoint) && !double.IsNaN(WithComma) && WithPoint != WithComma;

    /// <summary>The decimal mark that the cell proves, or NUL.</summary>
    public char ProvenMark => double.IsNaN(WithPoint) == double.IsNaN(WithComma) ? '\0' : double.IsNaN(WithComma) ? '.' : ',';

    public static NumberText Parse(ReadOnlySpan<char> text)
    {
        if (!ShortDecimal.TryParse(text, out var plain) && !double.TryParse(text, Plain, CultureInfo.InvariantCulture, out plain))
        {
            return ParseFormatted(text);
        }

        var point = text.IndexOf('.');
        return !double.IsFinite(plain) ? new(double.NaN, double.NaN)
            : point < 0 ? new(plain, plain)
            : new(plain, text.Length - point == 4 ? Read(text, ',') : double.NaN);
    }

    public double With(char mark) => mark == ',' ? WithComma : WithPoint;

    /// <summary>Takes the signs, digits and currency symbols of spreadsheets and word processors.</summary>
    private static NumberText ParseFormatted(ReadOnlySpan<char> text)
    {
        if (text.Length > LongestNumber)
        {
            return new(double.NaN, double.NaN);
        }

        Span<char> letters = stackalloc char[text.Length];
        for (var index = 0; index < text.Length; index++)
        {
            letters[index] = text[index] switch
            {
                '\u2212' or '\u2013' => '-',
                '\u00A0' or '\u202F' or '\u2009' or '\'' or '\u2019' => ' ',
                >= '\uFF0B' and <= '\uFF19' and var wide => (char)(wide - 0xFEE0),
                var letter => letter,
            };
        }

        const string Symbols = " $€£¥°";
        var number = ((ReadOnlySpan<char>)letters).Trim(Symbols);
        var sign = 1;
        if (number is ['(', >= '0' and <= '9', .., ')'] or [>= '0' and <= '9', .., '-'])
        {
            sign = -1;
            number = number[0] == '(' ? number[1..^1] : number[..^1];
        }

        return new(sign * Read(number, '.'), sign * Read(number, ','));
    }

    private static double Read(ReadOnlySpan<char> text, char mark)
    {
        if (text.Length > LongestNumber)
        {
            return double.NaN;
        }

        var end = text.IndexOfAny(mark, 'e', 'E');
        var whole = end < 0 ? text : text[..end];
        var grouping = whole.Contains(' ') ? ' ' : mark == '.' ? ',' : '.';
        if (whole.Contains(grouping) && !IsGrouped(whole.TrimStart("+-"), grouping))
        {
            return double.NaN;
        }

        Span<char> digits = stackalloc char[text.Length];
        var length = 0;
        for (var index = 0; index < text.Length; index++)
        {
            if (index >= whole.Length || text[index] != grouping)
            {
                // The other mark has no place here, and as a comma it fails the parse.
                digits[length++] = text[index] == mark ? '.' : text[index] == '.' ? ',' : text[index];
            }
        }

        return double.TryParse(digits[..length], Plain, CultureInfo.InvariantCulture, out var number) && double.IsFinite(number)
            ? number
            : double.NaN;
    }

    /// <summary>Groups of three, or India's groups of two before the last: 12,34,567.</summary>
    private static bool IsGrouped(ReadOnlySpan<char> whole, char grouping)
    {
        var first = whole.IndexOf(grouping);
        if (first is < 1 or > 3 || whole[0] == '0' || whole.Length - whole.LastIndexOf(grouping) != 4)
        {
            return false;
        }

        var rest = whole[(first + 1)..];
        foreach (var group in rest.Split(grouping))
        {
            if (rest[group].Length != 3 && !(rest[group].Length == 2 && grouping == ','))
            {
                return false;
            }
        }

        return true;
    }
}
