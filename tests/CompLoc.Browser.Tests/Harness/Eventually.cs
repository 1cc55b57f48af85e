using System.Diagnostics;

namespace CompLoc.Browser.Tests.Harness;

internal static class Eventually
{
    /// <summary>Generous, for a loaded machine: a wait ends as soon as its condition holds.</summary>
    public static readonly TimeSpan Patience =
        TimeSpan.FromSeconds(int.TryParse(Environment.GetEnvironmentVariable("BROWSER_PATIENCE_SECONDS"), out var seconds) ? seconds : 90);

    public static Task TrueAsync(Func<bool> condition, string what) => TrueAsync(() => Task.FromResult(condition()), what);

    public static Task TrueAsync(Func<Task<bool>> condition, string what) => TrueAsync(condition, () => what);

    public static async Task TrueAsync(Func<Task<bool>> condition, Func<string> what)
    {
        var clock = Stopwatch.StartNew();
        while (!await condition())
        {
            Assert.True(clock.Elapsed < Patience, $"Gave up waiting for {what()}.");
            await Task.Delay(50);
        }
    }
}
