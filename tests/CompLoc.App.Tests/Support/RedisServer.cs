namespace CompLoc.App.Tests.Support;

/// <summary>A throw-away Redis on loopback, which can be killed and started again at the same address.</summary>
internal sealed class RedisServer : IDisposable
{
    private readonly ScratchFolder folder = new();
    private readonly int port = ChildProcess.FreePort();
    private ChildProcess? process;

    public string Address => $"127.0.0.1:{port}";

    public async Task StartAsync()
    {
        Prerequisite.Require(ChildProcess.Find("redis-server") is not null, "Redis is not installed.");
        process = new ChildProcess(["redis-server", "--bind", "127.0.0.1", "--port", $"{port}", "--save", "", "--dir", folder.Root]);
        await process.WaitForLineAsync("Ready to accept connections");
    }

    public void Kill()
    {
        process?.Dispose();
        process = null;
    }

    public void Dispose()
    {
        Kill();
        folder.Dispose();
    }
}
