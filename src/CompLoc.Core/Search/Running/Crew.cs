using System.Runtime.ExceptionServices;

namespace CompLoc.Core.Search.Running;

/// <summary>
/// The threads of one run. They are its own, because long computations on the shared pool would keep a server's requests waiting.
/// </summary>
internal sealed class Crew : IDisposable
{
    private readonly SemaphoreSlim called = new(0);
    private readonly Thread[] helpers;
    private volatile Job? job;
    private volatile bool dismissed;

    public Crew(int size)
    {
        helpers = new Thread[size - 1];
        for (int k = 0; k < helpers.Length; k++)
        {
            int worker = k + 1;
            helpers[k] = new Thread(() => Help(worker)) { IsBackground = true, Name = "CompLoc search" };
            helpers[k].Start();
        }
    }

    public int Size => helpers.Length + 1;

    /// <summary>Calls the body with a worker's number and each index, in no set order. The caller is worker 0.</summary>
    public void For(int count, Action<int, int> body)
    {
        var current = new Job(count, body);
        job = current;
        int wanted = Math.Min(helpers.Length, count - 1) - called.CurrentCount;
        if (wanted > 0)
        {
            called.Release(wanted);
        }

        current.Work(0);
        current.Finish();
    }

    public void Dispose()
    {
        dismissed = true;
        called.Release(Size);
        foreach (var helper in helpers)
        {
            helper.Join();
        }

        called.Dispose();
    }

    private void Help(int worker)
    {
        for (called.Wait(); !dismissed; called.Wait())
        {
            job?.Work(worker);
        }
    }

    private sealed class Job(int count, Action<int, int> body)
    {
        private readonly TaskCompletionSource done = new();
        private int taken;
        private int finished;
        private volatile ExceptionDispatchInfo? failure;

        public void Work(int worker)
        {
            for (int index; (index = Interlocked.Increment(ref taken) - 1) < count;)
            {
                try
                {
                    if (failure is null)
                    {
                        body(worker, index);
                    }
                }
                catch (Exception error)
                {
                    failure = ExceptionDispatchInfo.Capture(error);
                }

                if (Interlocked.Increment(ref finished) == count)
                {
                    done.SetResult();
                }
            }
        }

        public void Finish()
        {
            if (count > 0)
            {
                done.Task.Wait();
            }

            failure?.Throw();
        }
    }
}
