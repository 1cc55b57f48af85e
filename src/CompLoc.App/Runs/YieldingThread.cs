using System.Collections.Concurrent;
using System.Runtime.ExceptionServices;
using System.Runtime.InteropServices;

namespace CompLoc.App.Runs;

/// <summary>Runs a search below the priority of requests, so that it takes only the processor time that the screen leaves.</summary>
internal static class YieldingThread
{
    private const int Niceness = 5;

    /// <summary>Blocks until the work is done.</summary>
    /// <param name="work">
    /// It is given a way to have an action done on the calling thread. Whatever wakes the thread pool must go that way:
    /// on Linux a thread inherits its maker's priority, which is wanted for the search's helpers and not for the pool's.
    /// </param>
    public static T Run<T>(Func<Action<Action>, T> work)
    {
        using var errands = new BlockingCollection<Action>();
        T result = default!;
        ExceptionDispatchInfo? fault = null;
        var thread = new Thread(Work) { IsBackground = true, Name = "CompLoc run" };
        thread.Start();
        foreach (var errand in errands.GetConsumingEnumerable())
        {
            errand();
        }

        thread.Join();
        fault?.Throw();
        return result;

        void Work()
        {
            try
            {
                LowerOwnPriority();
                result = work(errands.Add);
            }
            catch (Exception thrown)
            {
                fault = ExceptionDispatchInfo.Capture(thrown);
            }
            finally
            {
                errands.CompleteAdding();
            }
        }
    }

    private static void LowerOwnPriority()
    {
        if (OperatingSystem.IsLinux())
        {
            // Thread.Priority does nothing here, where nice concerns the calling thread alone.
            _ = Nice(Niceness);
        }
        else
        {
            Thread.CurrentThread.Priority = ThreadPriority.BelowNormal;
        }
    }

    [DllImport("libc", EntryPoint = "nice")]
    private static extern int Nice(int increment);
}
