using CompLoc.App.Workbench.Charts;
using CompLoc.App.Workbench.Controls;
using CompLoc.Core.Plans;
using CompLoc.Core.Search;
using CompLoc.Studies.Definition;

namespace CompLoc.App.Workbench.State;

/// <summary>How the screen names and rounds one of a plan's figures.</summary>
internal sealed record Metric(Objective Objective, string Label, string Aim, string Hint, bool IsPercent = false)
{
    public static IReadOnlyList<Metric> All { get; } =
    [
        new(Objective.Share, "Market share", "Most market share", "Customers who come to your sites, of all customers", true),
        new(Objective.Cost, "Total cost", "Least total cost", "Sites, servers, and customers' travel, waiting and loss, in a period"),
        new(Objective.Wait, "Wait, minutes", "Shortest wait", "The mean wait of the customers that you serve"),
        new(Objective.Served, "Served an hour", "Most customers served", "Customers that your sites serve in an hour"),
        new(Objective.Spend, "Spend", "Least spend", "The new sites and their servers, in a period"),
        new(Objective.Idle, "Idle time", "Least idle time", "How much of the time the quietest new site stands empty", true),
    ];

    public PlotAxis Axis => new(Label, IsPercent, Keyword.Of(Objective));

    public static Metric Of(Objective objective) => All.Single(metric => metric.Objective == objective);

    public static string AimsText(IEnumerable<Objective> objectives) =>
        string.Join(", ", objectives.Select(Of).Select((metric, k) => k == 0 ? metric.Aim : metric.Aim.ToLowerInvariant()));

    public static string NameOf(Algorithm algorithm) => algorithm switch
    {
        Algorithm.Nsga2 => "NSGA-II",
        Algorithm.Nrga => "NRGA",
        Algorithm.Exact => "Exact",
        _ => "Automatic",
    };

    public string Text(Metrics metrics) => IsPercent ? Rounded.Percent(metrics[Objective]) : Rounded.Number(metrics[Objective]);

    public string ChangeText(Metrics before, Metrics after)
    {
        var change = after[Objective] - before[Objective];
        var size = Rounded.Number(Math.Abs(change) * (IsPercent ? 100 : 1));
        return size == "0" ? "no change" : $"{(change < 0 ? "−" : "+")}{size}{(IsPercent ? " points" : "")}";
    }
}
