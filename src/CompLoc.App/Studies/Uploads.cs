using CompLoc.App.Hosting;

namespace CompLoc.App.Studies;

/// <summary>Takes uploads in within bounds: each to a size, and few at a time read into memory to be checked.</summary>
internal sealed class Uploads(ServiceSettings settings) : IDisposable
{
    private readonly SemaphoreSlim checking = new(2);

    public async Task ReceiveAsync(Stream body, string path, CancellationToken ct)
    {
        await using var file = new FileStream(path, FileMode.CreateNew, FileAccess.Write, FileShare.None, bufferSize: 0);
        var buffer = new byte[64 * 1024];
        for (int length; (length = await body.ReadAsync(buffer, ct)) > 0;)
        {
            CheckSize(file.Position + length);
            await file.WriteAsync(buffer.AsMemory(0, length), ct);
        }
    }

    public void CheckSize(long bytes)
    {
        if (bytes > settings.MaxUploadBytes)
        {
            throw new RefusalException(
                StatusCodes.Status413PayloadTooLarge,
                $"The file is larger than the {settings.UploadMegabytes} MB that this server takes. Clip it to the city, or zip it.");
        }
    }

    public async Task CheckAsync(Action check, CancellationToken ct)
    {
        await checking.WaitAsync(ct);
        try
        {
            await Task.Run(check, ct);
        }
        finally
        {
            checking.Release();
        }
    }

    public void Dispose() => checking.Dispose();
}
