using CompLoc.App.Hosting;
using CompLoc.Studies.Definition;

namespace CompLoc.App.Analysis;

internal static class RouteWords
{
    public static T Parse<T>(string word)
        where T : struct, Enum => Keyword.Parse<T>(word) ?? throw new RefusalException(
            StatusCodes.Status404NotFound, $"\"{word}\" is unknown here. Use one of {string.Join(", ", Keyword.All<T>())}.");
}
