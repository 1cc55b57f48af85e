[assembly: AssemblyFixture(typeof(Stage))]

namespace CompLoc.Browser.Tests.Harness;

/// <summary>The one server and the one browser that the tests share. Each test makes studies of its own.</summary>
public sealed class Stage : IAsyncLifetime
{
    private IPlaywright? playwright;

    internal ServerProcess? Server { get; private set; }

    internal IBrowser? Browser { get; private set; }

    public async ValueTask InitializeAsync()
    {
        if (Chromium.Executable is not null)
        {
            Server = new ServerProcess();
            playwright = await Playwright.CreateAsync();
            Browser = await Chromium.LaunchAsync(playwright);
            Assertions.SetDefaultExpectTimeout((float)Eventually.Patience.TotalMilliseconds);
        }
    }

    public async ValueTask DisposeAsync()
    {
        Server?.Dispose();
        if (Browser is not null)
        {
            await Browser.DisposeAsync();
        }

        playwright?.Dispose();
    }
}
