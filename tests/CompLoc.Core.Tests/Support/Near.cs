namespace CompLoc.Core.Tests.Support;

internal static class Near
{
    public static void Equal(double expected, double actual, double relative = 1e-10, double absolute = 1e-12) =>
        Assert.Equal(expected, actual, (relative * Math.Abs(expected)) + absolute);
}
