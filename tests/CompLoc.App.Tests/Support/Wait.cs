using System.Diagnostics;

namespace CompLoc.App.Tests.Support;

internal static class Wait
{
    /// <summary>Long enough for a loaded machine; only a failing test ever uses it up.</summary>
    public static readonly TimeSpan Patience = TimeSpan.FromSeconds(120);

    public static CancellationToken Cancel => TestContext.Current.CancellationToken;

    public static async Task<T> ForAsync<T>(Func<Task<T>> read, Func<T, bool> isReady, string what)
    {
        var clock = Stopwatch.StartNew();
        while (true)
        {
            var value = await read();
            if (isReady(value))
            {
                return value;
            }

            Assert.True(clock.Elapsed < Patience, $"Gave up waiting for {what}. The last reading was {value}.");
            await Task.Delay(100, Cancel);
        }
    }

    public static Task UntilAsync(Func<bool> holds, string what) => ForAsync(() => Task.FromResult(holds()), held => held, what);
}
