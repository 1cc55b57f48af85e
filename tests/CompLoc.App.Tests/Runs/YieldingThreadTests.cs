using System.Globalization;
using CompLoc.App.Runs;

namespace CompLoc.App.Tests.Runs;

public sealed class YieldingThreadTests
{
    [Fact]
    public void The_work_and_its_helpers_run_below_the_caller_and_what_it_hands_back_does_not()
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "Only Linux passes a priority on to new threads.");
        var (before, handedBack, helper) = (Niceness(), int.MinValue, int.MinValue);

        var own = YieldingThread.Run(handBack =>
        {
            handBack(() => handedBack = Niceness());
            var thread = new Thread(() => helper = Niceness());
            thread.Start();
            thread.Join();
            return Niceness();
        });

        var lowered = Math.Min(19, before + 5);
        Assert.Equal((lowered, lowered, before, before), (own, helper, handedBack, Niceness()));
    }

    [Fact]
    public void A_fault_of_the_work_reaches_the_caller() =>
        Assert.Throws<FormatException>(() => YieldingThread.Run<int>(_ => throw new FormatException()));

    private static int Niceness() =>
        int.Parse(File.ReadAllText("/proc/thread-self/stat").Split(") ")[^1].Split(' ')[16], CultureInfo.InvariantCulture);
}
