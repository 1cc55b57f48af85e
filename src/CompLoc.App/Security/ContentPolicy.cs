using CompLoc.App.Hosting;

namespace CompLoc.App.Security;

/// <summary>Headers that tell the browser to run only this server's scripts and to talk to no other site but the tile server.</summary>
internal sealed class ContentPolicy(RequestDelegate next, ServiceSettings settings)
{
    private const string SubdomainMark = "subdomain-of-tiles";

    private readonly string? tileSource = TileSource(settings.TileUrl);

    /// <summary>The origin of a Leaflet tile template, with a wildcard for its {s}; null if it is no such template.</summary>
    public static string? TileSource(string template) =>
        Uri.TryCreate(template.Replace("{s}", SubdomainMark, StringComparison.Ordinal), UriKind.Absolute, out var url)
        && url.Scheme is "http" or "https"
            ? $"{url.Scheme}://{(url.Host.Contains(SubdomainMark, StringComparison.Ordinal) ? Wildcard(url.Authority) : url.Authority)}"
            : null;

    /// <summary>Lets the page that answers this request run the inline scripts that carry the nonce.</summary>
    public static void AllowScriptNonce(HttpContext context, string nonce) => context.Items[typeof(ContentPolicy)] = $" 'nonce-{nonce}'";

    public Task InvokeAsync(HttpContext context)
    {
        // Set as the response starts, since the error handler clears what was set before it.
        context.Response.OnStarting(() =>
        {
            var headers = context.Response.Headers;
            // MudBlazor and Leaflet position things with style attributes, so styles cannot be held to files as scripts are.
            headers.ContentSecurityPolicy =
                $"default-src 'self'; script-src 'self'{context.Items[typeof(ContentPolicy)]}; style-src 'self' 'unsafe-inline'; "
                + $"img-src 'self' data: blob:{(tileSource is null ? "" : " " + tileSource)}; "
                + "object-src 'none'; base-uri 'self'; form-action 'self'; frame-ancestors 'none'";
            headers.XContentTypeOptions = "nosniff";
            // Tile servers ask for a Referer. They get the origin, never a study's address.
            headers["Referrer-Policy"] = "strict-origin-when-cross-origin";
            headers["Cross-Origin-Resource-Policy"] = "same-origin";
            if (headers.CacheControl.Count == 0)
            {
                headers.CacheControl = "no-store";
            }

            return Task.CompletedTask;
        });
        return next(context);
    }

    private static string Wildcard(string authority) => "*" + authority[Math.Max(0, authority.IndexOf('.', StringComparison.Ordinal))..];
}
