using CompLoc.Geo.Layers.Text;

namespace CompLoc.Geo.Layers;

/// <summary>One entry of a layer's <c>where</c>. A feature whose column is blank never passes.</summary>
public sealed record FeatureFilter(string Column)
{
    /// <summary>The values that pass, in any letter case. "*" stands for any value.</summary>
    public IReadOnlyList<string>? AnyOf { get; init; }

    public double? Min { get; init; }

    public double? Max { get; init; }

    internal bool Passes(object? value, Func<double?> readNumber)
    {
        if (CellText.Of(value) is not { } text)
        {
            return false;
        }

        if (AnyOf is not null && !AnyOf.Any(wanted => Matches(wanted, text)))
        {
            return false;
        }

        return (Min is null && Max is null) || (readNumber() is { } number && !(number < Min) && !(number > Max));
    }

    private static bool Matches(string wanted, string text) =>
        wanted == "*"
        || CellText.Clean(wanted).Equals(text, StringComparison.OrdinalIgnoreCase)
        || (wanted is "true" or "false" && CellText.Flag(text) == CellText.Flag(wanted))
        || (text.StartsWith(wanted, StringComparison.Ordinal) && IsZeroFraction(text.AsSpan(wanted.Length)));

    private static bool IsZeroFraction(ReadOnlySpan<char> rest) => rest is ['.' or ',', '0'] or ['.' or ',', '0', '0'];
}
