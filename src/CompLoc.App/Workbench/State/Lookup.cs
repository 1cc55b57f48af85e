namespace CompLoc.App.Workbench.State;

/// <summary>The last value computed, or why there is none. A value outlasts its key while the next is computed.</summary>
public sealed record Outcome<T>(T? Value, string? Error, bool IsLoading)
    where T : class
{
    public T? Current => IsLoading ? null : Value;
}

/// <summary>
/// A value that a render asks for by key. It is computed off the circuit, one key at a time and the latest only.
/// </summary>
internal sealed class Lookup<T>(Session session)
    where T : class
{
    private Outcome<T> outcome = new(null, null, true);
    private object? wanted;
    private Task pending = Task.CompletedTask;
    private Action? cancelPending;

    public Outcome<T> For(object key, Func<CancellationToken, Task<T>> compute)
    {
        if (!key.Equals(wanted))
        {
            cancelPending?.Invoke();
            wanted = key;
            outcome = new(outcome.Value, null, true);
            pending = ComputeAsync(pending, key, compute);
        }

        return outcome;
    }

    private async Task ComputeAsync(Task earlier, object key, Func<CancellationToken, Task<T>> compute)
    {
        await earlier;
        if (!ReferenceEquals(key, wanted))
        {
            return;
        }

        using var stop = CancellationTokenSource.CreateLinkedTokenSource(session.Closing);
        cancelPending = stop.Cancel;
        T? value = null;

        // Yielding keeps a quick answer from asking for a render in the middle of one.
        await Task.Yield();
        var error = await session.Backend.AttemptAsync(async () => value = await Task.Run(() => compute(stop.Token), stop.Token));
        cancelPending = null;
        if (ReferenceEquals(key, wanted))
        {
            outcome = new(value, error, false);
            session.Notify();
        }
    }
}
