namespace CompLoc.Geo.Layers.Text;

/// <summary>Puts a file's own text into a message, short and free of control characters.</summary>
internal static class Quote
{
    private const int LongestText = 80;

    public static string One(string text)
    {
        var shown = text.Length > LongestText ? $"{text[..LongestText]}…" : text;
        return $"'{string.Concat(shown.Select(letter => char.IsControl(letter) ? ' ' : letter))}'";
    }

    public static string List(IReadOnlyCollection<string> texts, int most = 10) =>
        texts.Count == 0 ? "(none)"
        : string.Join(", ", texts.Take(most).Select(One)) + (texts.Count > most ? $" and {texts.Count - most:N0} more" : "");
}
