using System.Runtime.ExceptionServices;

namespace CompLoc.Geo.Roads;

/// <summary>Spreads work over a set number of threads. A failure comes out as it was thrown, unwrapped.</summary>
internal sealed class Workers(int? threads = null, CancellationToken cancellation = default)
{
    public int Count { get; } = Math.Max(1, threads ?? Environment.ProcessorCount);

    public CancellationToken Cancellation { get; } = cancellation;

    /// <summary>Calls <c>work(item, worker)</c> for each item. No two calls at once have the same worker number.</summary>
    public void For(int items, Action<int, int> work)
    {
        var next = -1;
        if (Count == 1 || items <= 1)
        {
            Drain(0);
            return;
        }

        try
        {
            Parallel.For(0, Math.Min(Count, items), Drain);
        }
        catch (AggregateException failure)
        {
            ExceptionDispatchInfo.Throw(failure.InnerExceptions[0]);
        }

        void Drain(int worker)
        {
            for (int item; (item = Interlocked.Increment(ref next)) < items;)
            {
                Cancellation.ThrowIfCancellationRequested();
                work(item, worker);
            }
        }
    }

    /// <summary>Maps many small items, handing them out in runs.</summary>
    public TResult[] Map<TItem, TResult>(IReadOnlyList<TItem> items, Func<TItem, TResult> map)
    {
        const int Run = 256;
        var results = new TResult[items.Count];
        For((items.Count + Run - 1) / Run, (run, _) =>
        {
            for (var i = run * Run; i < Math.Min(results.Length, (run + 1) * Run); i++)
            {
                results[i] = map(items[i]);
            }
        });
        return results;
    }

    public void Both(Action first, Action second) => For(2, (item, _) => (item == 0 ? first : second)());
}
