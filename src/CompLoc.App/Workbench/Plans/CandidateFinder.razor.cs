namespace CompLoc.App.Workbench.Plans;

public sealed partial class CandidateFinder
{
    private const int MostShown = 6;

    private string text = "";

    private bool Matches(string? name) => name?.Contains(text.Trim(), StringComparison.OrdinalIgnoreCase) == true;
}
