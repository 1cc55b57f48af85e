namespace CompLoc.App.Workbench.Map;

/// <summary>Names of the colours in theme.css.</summary>
internal static class Colours
{
    public const string Accent = "var(--accent)";
    public const string Edited = "var(--edited)";
    public const string Ink = "var(--ink)";
    public const string Panel = "var(--panel)";

    private const int RampSteps = 5;
    private const int DistinctColours = 10;

    public static string[] Ramp(string name) => [.. Enumerable.Range(0, RampSteps).Select(step => $"var(--{name}-{step})")];

    public static string Distinct(int position) => $"var(--site-{position % DistinctColours})";
}
