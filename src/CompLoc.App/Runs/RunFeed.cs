namespace CompLoc.App.Runs;

/// <summary>
/// The latest state of each run that this process computes or follows. A writer replaces the state and never waits;
/// a reader takes whatever is latest. So a slow reader misses fronts, and nothing queues up behind it. Thread-safe.
/// </summary>
internal sealed class RunFeed
{
    private readonly Dictionary<string, Slot> slots = [];
    private readonly Lock gate = new();

    /// <summary>The slot lives until all who opened it have disposed of it.</summary>
    public Slot Open(string runId)
    {
        lock (gate)
        {
            if (!slots.TryGetValue(runId, out var slot))
            {
                slots[runId] = slot = new Slot(this, runId);
            }

            slot.Holders++;
            return slot;
        }
    }

    public Slot? Find(string runId)
    {
        lock (gate)
        {
            return slots.GetValueOrDefault(runId);
        }
    }

    internal sealed class Slot(RunFeed feed, string runId) : IDisposable
    {
        private readonly TaskCompletionSource stopRequested = NewSignal();
        private TaskCompletionSource changed = NewSignal();
        private RunView? latest;

        public RunView? Latest => Volatile.Read(ref latest);

        /// <summary>Completes at the next change. Take it before reading <see cref="Latest"/>, or a change may slip between.</summary>
        public Task Changed => Volatile.Read(ref changed).Task;

        public Task StopRequested => stopRequested.Task;

        internal int Holders { get; set; }

        public void Publish(RunView view)
        {
            lock (feed.gate)
            {
                Volatile.Write(ref latest, latest?.MergedWith(view) ?? view);
            }

            Interlocked.Exchange(ref changed, NewSignal()).SetResult();
        }

        public void RequestStop() => stopRequested.TrySetResult();

        public void Dispose()
        {
            lock (feed.gate)
            {
                if (--Holders == 0)
                {
                    feed.slots.Remove(runId);
                }
            }
        }

        private static TaskCompletionSource NewSignal() => new(TaskCreationOptions.RunContinuationsAsynchronously);
    }
}
