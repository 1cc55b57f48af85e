namespace CompLoc.Geo.Layers.Text;

/// <summary>
/// Reads the numbers that fill most files, such as -56.259222, without the general parser's overhead. With up to 15 digits
/// both the digits and the power of ten are exact doubles, so their quotient is the correctly rounded value.
/// </summary>
internal static class ShortDecimal
{
    private const int MostDigits = 15;

    /// <summary>False for anything but an optional minus, digits and at most one point, which leaves it to the general parser.</summary>
    public static bool TryParse(ReadOnlySpan<byte> text, out double number)
    {
        var (digits, divisor, start) = (0L, 0L, text is [(byte)'-', ..] ? 1 : 0);
        number = 0;
        if (text.Length - start is 0 or > MostDigits || text[^1] == '.')
        {
            return false;
        }

        foreach (var letter in text[start..])
        {
            if (letter is >= (byte)'0' and <= (byte)'9')
            {
                digits = (digits * 10) + (letter - '0');
                divisor *= 10;
            }
            else if (letter == '.' && divisor == 0)
            {
                divisor = 1;
            }
            else
            {
                return false;
            }
        }

        number = (start == 1 ? -(double)digits : digits) / Math.Max(divisor, 1);
        return true;
    }

    public static bool TryParse(ReadOnlySpan<char> text, out double number)
    {
        Span<byte> bytes = stackalloc byte[MostDigits + 1];
        number = 0;
        if (text.Length > bytes.Length)
        {
            return false;
        }

        for (var index = 0; index < text.Length; index++)
        {
            bytes[index] = (byte)Math.Min(text[index], byte.MaxValue);
        }

        return TryParse(bytes[..text.Length], out number);
    }
}
