using System.Globalization;

namespace CompLoc.Geo.Projections;

/// <summary>One KEYWORD[…] of well-known text, with its plain values and the nodes inside it.</summary>
internal sealed record WktNode(string Keyword, List<string> Values, List<WktNode> Children)
{
    public string Name => Values.Count > 0 ? Values[0] : "";

    /// <summary>The EPSG or Esri code that it gives itself.</summary>
    public string? Code =>
        Child("AUTHORITY", "ID") is { Values: [var authority, var code, ..] }
        && authority.ToUpperInvariant() is "EPSG" or "ESRI" && code.Length > 0 && code.All(char.IsAsciiDigit)
            ? code
            : null;

    /// <exception cref="FormatException">The brackets or quotes do not pair up.</exception>
    public static WktNode Parse(string text)
    {
        var position = text.IndexOf('[', StringComparison.Ordinal) + 1;
        return ReadInside(text[..(position - 1)].Trim(), text, ref position, 0);
    }

    public WktNode? Child(params string[] keywords) => Children.Find(child => keywords.Contains(child.Keyword));

    /// <summary>This node or the first inside it, at any depth, that has one of the keywords.</summary>
    public WktNode? Find(params string[] keywords) =>
        keywords.Contains(Keyword) ? this : Children.Select(child => child.Find(keywords)).FirstOrDefault(found => found is not null);

    /// <exception cref="FormatException">There is no number at that place.</exception>
    public double Number(int index) =>
        index < Values.Count && double.Parse(Values[index], CultureInfo.InvariantCulture) is var number && double.IsFinite(number)
            ? number
            : throw new FormatException($"{Keyword} lacks a number.");

    private static WktNode ReadInside(string keyword, string text, ref int position, int depth)
    {
        var node = new WktNode(keyword.ToUpperInvariant(), [], []);
        while (depth < InputLimits.NestingDepth && text.AsSpan(position).IndexOfAny("[],\"") is var length and >= 0)
        {
            var word = text.Substring(position, length).Trim();
            position += length + 1;
            var mark = text[position - 1];
            if (mark == '[')
            {
                node.Children.Add(ReadInside(word, text, ref position, depth + 1));
            }
            else if (mark == '"')
            {
                var end = text.IndexOf('"', position);
                node.Values.Add(end >= 0 ? text[position..end] : throw new FormatException("A quotation mark is not closed."));
                position = end + 1;
            }
            else if (word.Length > 0)
            {
                node.Values.Add(word);
            }

            if (mark == ']')
            {
                return node;
            }
        }

        throw new FormatException("A bracket is not closed.");
    }
}
