using CompLoc.App.Hosting;

namespace CompLoc.App.Security;

/// <summary>
/// Keeps other web pages out. The Host check stops a page whose name was pointed at this machine;
/// the Origin check stops one that calls this server's own address, by WebSocket too.
/// </summary>
internal sealed class RequestGuard(RequestDelegate next, ServiceSettings settings)
{
    private static readonly string[] ProxyHeaders = ["Forwarded", "X-Forwarded-For", "X-Forwarded-Host", "X-Real-IP"];

    private readonly HashSet<string> allowedHosts = new(ServiceSettings.Split(settings.AllowedHosts), StringComparer.OrdinalIgnoreCase);
    private readonly bool requiresSignIn = settings.RequiresSignIn;

    public Task InvokeAsync(HttpContext context)
    {
        var request = context.Request;
        if (!IsAllowedHost(request.Host.Host))
        {
            throw new RefusalException(
                StatusCodes.Status400BadRequest,
                "This server does not answer to that host name. Add the name to its AllowedHosts setting, which also turns sign-in on.");
        }

        if (!requiresSignIn && ProxyHeaders.Any(request.Headers.ContainsKey))
        {
            throw new RefusalException(
                StatusCodes.Status400BadRequest,
                "This request came through a proxy, but the server has no sign-in. Put its public name in the AllowedHosts setting.");
        }

        return IsFromAnotherPage(request)
            ? throw new RefusalException(StatusCodes.Status403Forbidden, "Pages of other sites may not call this server.")
            : next(context);
    }

    private static bool IsFromAnotherPage(HttpRequest request)
    {
        if (request.Headers.Origin.Count > 0)
        {
            // The scheme is the origin's own, since a proxy may have ended TLS.
            return !Uri.TryCreate(request.Headers.Origin.ToString(), UriKind.Absolute, out var origin)
                || !Uri.TryCreate($"{origin.Scheme}://{request.Host}", UriKind.Absolute, out var own)
                || origin.Authority != own.Authority;
        }

        // Image and script tags send no Origin. Following a link to here is fine: the other page sees nothing of the answer.
        var followsLink = HttpMethods.IsGet(request.Method) && request.Headers["Sec-Fetch-Dest"] == "document";
        return request.Headers["Sec-Fetch-Site"].ToString() is "cross-site" or "same-site" && !followsLink;
    }

    private bool IsAllowedHost(string host) =>
        ServiceSettings.IsLoopback(host) || allowedHosts.Contains(host) || (requiresSignIn && allowedHosts.Count == 0);
}
