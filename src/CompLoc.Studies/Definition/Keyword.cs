using CompLoc.Core.Plans;

namespace CompLoc.Studies.Definition;

/// <summary>How options are spelt in the study file, on the command line and in routes.</summary>
public static class Keyword
{
    public static string Of<T>(T value)
        where T : struct, Enum
    {
        var name = value.ToString();
        return value is TravelFormula.AsPrinted ? "as-printed" : char.ToLowerInvariant(name[0]) + name[1..];
    }

    public static IReadOnlyList<string> All<T>()
        where T : struct, Enum => [.. Enum.GetValues<T>().Select(Of)];

    public static T? Parse<T>(string word)
        where T : struct, Enum
    {
        foreach (var value in Enum.GetValues<T>())
        {
            if (Of(value).Equals(word.Trim(), StringComparison.OrdinalIgnoreCase))
            {
                return value;
            }
        }

        return null;
    }
}
