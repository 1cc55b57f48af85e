using System.Collections.Concurrent;
using System.Diagnostics;
using System.Net;
using System.Net.Sockets;

namespace CompLoc.App.Tests.Support;

/// <summary>A program that a test started, with all that it has printed. It is killed with the test.</summary>
internal sealed class ChildProcess : IDisposable
{
    private readonly ConcurrentQueue<string> lines = new();
    private readonly Process process;

    public ChildProcess(IReadOnlyList<string> command, IEnumerable<KeyValuePair<string, string>>? environment = null)
    {
        var start = new ProcessStartInfo(command[0], command.Skip(1))
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            WorkingDirectory = Path.GetTempPath(),
        };
        // A developer's own settings must not point a test at their data.
        foreach (var name in start.Environment.Keys.Where(key => key.StartsWith("COMPLOC_", StringComparison.OrdinalIgnoreCase)).ToList())
        {
            start.Environment.Remove(name);
        }

        foreach (var (name, value) in environment ?? [])
        {
            start.Environment[name] = value;
        }

        process = Process.Start(start)!;
        process.OutputDataReceived += (_, line) => lines.Enqueue(line.Data ?? "");
        process.ErrorDataReceived += (_, line) => lines.Enqueue(line.Data ?? "");
        process.BeginOutputReadLine();
        process.BeginErrorReadLine();
    }

    public int Id => process.Id;

    public string Output => string.Join('\n', lines);

    public static string? Find(string program) => (Environment.GetEnvironmentVariable("PATH") ?? "")
        .Split(Path.PathSeparator)
        .Select(folder => Path.Combine(folder, program))
        .FirstOrDefault(File.Exists);

    public static int FreePort()
    {
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        return ((IPEndPoint)listener.LocalEndpoint).Port;
    }

    public static async Task RunAsync(params string[] command)
    {
        using var child = new ChildProcess(command);
        Assert.True(await child.ExitAsync() == 0, child.Output);
    }

    /// <returns>What follows the text on the first line that holds it.</returns>
    public async Task<string> WaitForLineAsync(string text)
    {
        await Wait.ForAsync(
            () => Task.FromResult(Output), output => output.Contains(text, StringComparison.Ordinal) || process.HasExited, $"\"{text}\"");
        if (process.HasExited)
        {
            await ExitAsync();
        }

        var line = lines.FirstOrDefault(printed => printed.Contains(text, StringComparison.Ordinal));
        Assert.True(line is not null, $"It ended without printing \"{text}\":\n{Output}");
        return line[(line.IndexOf(text, StringComparison.Ordinal) + text.Length)..];
    }

    public async Task<int> ExitAsync()
    {
        var exit = process.WaitForExitAsync();
        await Wait.ForAsync(() => Task.FromResult(Output), _ => exit.IsCompleted, "it to end");
        return process.ExitCode;
    }

    public Task SignalAsync(string signal) => RunAsync("sh", "-c", $"kill -{signal} {process.Id}");

    /// <summary>SIGKILL.</summary>
    public void Kill()
    {
        process.Kill();
        process.WaitForExit();
    }

    public void Dispose()
    {
        Kill();
        process.Dispose();
    }
}
