using System.Diagnostics;

namespace CompLoc.Browser.Tests.Benchmark;

/// <summary>Montevideo through <c>comploc solve</c>, with no server and no browser.</summary>
internal static class CommandLinePeer
{
    /// <summary>Milliseconds for the whole process.</summary>
    public static async Task<double> SolveAsync(params string[] options)
    {
        using var output = new ScratchFolder();
        var study = Path.Combine(Checkout.Montevideo, "study.json");
        var start = new ProcessStartInfo("dotnet", [ServerProcess.Program, "solve", study, "--no-cache", "--out", output.Root, .. options])
        {
            RedirectStandardError = true,
        };
        var clock = Stopwatch.StartNew();
        using var process = Process.Start(start)!;
        var printed = await process.StandardError.ReadToEndAsync();
        await process.WaitForExitAsync();
        Assert.True(process.ExitCode == 0, printed);
        return clock.Elapsed.TotalMilliseconds;
    }
}
