using System.Net;
using System.Net.WebSockets;
using CompLoc.App.Hosting;
using CompLoc.App.Security;
using CompLoc.App.Tests.Support;

namespace CompLoc.App.Tests.Security;

/// <summary>Other names and origins appear only in headers: every request goes to the test's own server on loopback.</summary>
public sealed class GuardTests
{
    private static readonly string[] Paths = ["/", "/api/studies", "/hubs/runs/negotiate", "/_blazor/negotiate", "/css/theme.css"];

    [Fact]
    public async Task On_loopback_other_hosts_other_pages_and_proxies_are_turned_away()
    {
        await using var service = await TestService.StartAsync();
        var (api, port) = (service.Api, new Uri(service.Url).Port);

        foreach (var (method, path) in Paths.SelectMany(path => new[] { ("GET", path), ("POST", path) }))
        {
            foreach (var host in new[] { "other.test", $"localhost.other.test:{port}", "127.0.0.1.other.test" })
            {
                (await api.SendAsync(method, path, null, ("Host", host))).Refused(400, "AllowedHosts");
            }

            foreach (var origin in new[] { "https://other.test", "null", $"http://127.0.0.1:{port + 1}", "http://127.0.0.1" })
            {
                (await api.SendAsync(method, path, null, ("Origin", origin))).Refused(403, "other sites");
            }

            (await api.SendAsync(method, path, null, ("Sec-Fetch-Site", "cross-site"), ("Sec-Fetch-Dest", "script"))).Refused(403);
            (await api.SendAsync(method, path, null, ("X-Forwarded-For", "127.0.0.2"))).Refused(400, "proxy");
        }

        (await api.SendAsync("POST", "/api/studies", Town.Study(), ("Origin", service.Url))).Succeeded();
        (await api.SendAsync("GET", "/api/studies", null, ("Host", $"localhost:{port}"))).Succeeded();
        (await api.SendAsync("GET", "/api/docs/", null, ("Sec-Fetch-Site", "cross-site"), ("Sec-Fetch-Dest", "document"))).Succeeded();
    }

    [Theory, InlineData("/hubs/runs"), InlineData("/_blazor")]
    public async Task A_web_socket_opens_only_from_the_servers_own_pages(string path)
    {
        await using var service = await TestService.StartAsync();

        Assert.Equal(HttpStatusCode.SwitchingProtocols, await OpenAsync(service.Url));
        Assert.Equal(HttpStatusCode.Forbidden, await OpenAsync("https://other.test"));

        async Task<HttpStatusCode> OpenAsync(string origin)
        {
            using var socket = new ClientWebSocket { Options = { CollectHttpResponseDetails = true, Proxy = null } };
            socket.Options.SetRequestHeader("Origin", origin);
            await Record.ExceptionAsync(() => socket.ConnectAsync(new Uri($"ws{service.Url[4..]}{path}"), Wait.Cancel));
            return socket.HttpStatusCode;
        }
    }

    [Fact]
    public async Task Every_answer_has_a_content_security_policy_that_admits_only_the_tile_server()
    {
        await using var service = await TestService.StartAsync(change: s => s with { TileUrl = "https://tiles.test/{z}/{x}/{y}.png" });

        foreach (var path in Paths.Append("/api/studies/unknown"))
        {
            var headers = (await service.Api.GetAsync(path)).Headers;
            Assert.StartsWith("default-src 'self'; script-src 'self';", headers["Content-Security-Policy"], StringComparison.Ordinal);
            Assert.Contains("img-src 'self' data: blob: https://tiles.test;", headers["Content-Security-Policy"], StringComparison.Ordinal);
            Assert.Equal("strict-origin-when-cross-origin", headers["Referrer-Policy"]);
        }
    }

    [Theory]
    [InlineData("https://{s}.tiles.test:8443/{z}/{x}/{y}.png?key=1", "https://*.tiles.test:8443")]
    [InlineData("https://maps-{s}.tiles.test/{z}/{x}/{y}", "https://*.tiles.test")]
    [InlineData("", null)]
    [InlineData("file:///{z}/{x}/{y}", null)]
    public void A_tile_template_gives_its_origin(string template, string? source) =>
        Assert.Equal(source, ContentPolicy.TileSource(template));

    [Theory]
    [InlineData("http://127.0.0.1:5080;http://[::1]:5080;http://localhost:1", "localhost", false)]
    [InlineData("http://127.0.0.1:5080", "comploc.test", true)]
    [InlineData("http://127.0.0.1:5080;http://0.0.0.0:5081", "", true)]
    [InlineData("http://*:5080", "", true)]
    [InlineData("http://[::]:5080", "localhost", true)]
    [InlineData("http://localhost.other.test:5080", "", true)]
    public void Sign_in_is_required_unless_every_address_and_host_is_loopback(string urls, string hosts, bool isRequired) =>
        Assert.Equal(isRequired, new ServiceSettings { Urls = urls, AllowedHosts = hosts }.RequiresSignIn);

    [Fact]
    public async Task Requests_are_limited_in_size_and_rate_but_health_always_answers()
    {
        await using var service = await TestService.StartAsync(change: settings => settings with { RequestsPerSecond = 1 });
        (await service.Api.SendAsync("POST", "/api/studies", new string(' ', 5 << 20), ("Expect", "100-continue"))).Refused(413);

        var answers = await Task.WhenAll(Enumerable.Range(0, 100).Select(_ => service.Api.GetAsync("/api/studies")));

        Assert.Contains(answers, answer => answer.Status == HttpStatusCode.OK);
        var refused = answers.First(answer => answer.Status != HttpStatusCode.OK);
        refused.Refused(429, "Too many requests");
        Assert.True(refused.Headers.ContainsKey("Retry-After"));
        Assert.Equal("Healthy", (await service.Api.GetAsync("/health")).Text);
    }
}
