namespace CompLoc.Testing;

internal static class Prerequisite
{
    /// <summary>A missing browser or server skips the test on a person's machine, and fails it in CI.</summary>
    public static void Require(bool isPresent, string whatIsMissing)
    {
        if (!isPresent && Environment.GetEnvironmentVariable("CI") is { Length: > 0 } and not "false")
        {
            Assert.Fail(whatIsMissing);
        }

        Assert.SkipUnless(isPresent, whatIsMissing);
    }
}
