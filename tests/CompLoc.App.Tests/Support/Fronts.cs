using CompLoc.Studies.Results;

namespace CompLoc.App.Tests.Support;

internal static class Fronts
{
    /// <summary>Every plan of the town's earlier front is matched or beaten on spend and customers served.</summary>
    public static void AssertNoWorse(RunResult earlier, RunResult later) => Assert.All(
        earlier.Plans,
        before => Assert.Contains(
            later.Plans,
            after => after.Metrics.Spend <= before.Metrics.Spend + 1e-6 && after.Metrics.Served >= before.Metrics.Served - 1e-6));
}
