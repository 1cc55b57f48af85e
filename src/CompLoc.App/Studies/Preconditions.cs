using System.Globalization;

namespace CompLoc.App.Studies;

/// <summary>ETags: a study's is its version, and a file's is its hash.</summary>
internal static class Preconditions
{
    public static void Tag(this HttpResponse response, object versionOrHash) => response.Headers.ETag = $"\"{versionOrHash}\"";

    /// <summary>A tag that is no version gives one that no study has, so that it is refused and not ignored.</summary>
    public static int? ExpectedVersion(this HttpRequest request) => IfMatch(request) switch
    {
        null => null,
        var tag => int.TryParse(tag, NumberStyles.None, CultureInfo.InvariantCulture, out var version) ? version : 0,
    };

    public static string? ExpectedHash(this HttpRequest request) => request.Headers.IfNoneMatch == "*" ? "" : IfMatch(request);

    // A proxy that compresses an answer marks its tag as weak, and it comes back so.
    private static string? IfMatch(HttpRequest request) =>
        request.Headers.IfMatch.ToString() is { Length: > 0 } and not "*" and var tag
            ? tag.Replace("W/", "", StringComparison.Ordinal).Trim('"')
            : null;
}
