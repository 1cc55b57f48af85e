using CompLoc.Core.Plans;
using CompLoc.Core.Search;
using CompLoc.Studies.Analysis;
using CompLoc.Studies.Definition;
using CompLoc.Studies.Results;

namespace CompLoc.Studies.Pages;

/// <summary>One self-contained page on a plan, made to be printed and handed over.</summary>
public static class PlanReport
{
    private const int MostPlansDrawn = 2000;

    /// <param name="stream">Takes the HTML.</param>
    /// <param name="study">What the plan was priced under.</param>
    /// <param name="plan">Any plan, from a front or edited.</param>
    /// <param name="run">The front to show it against, if there is one.</param>
    public static void Write(Stream stream, Study study, PlanResult plan, RunResult? run)
    {
        string[] credits = [.. study.Layers.Attributions.Append(study.Roads?.Attribution).OfType<string>().Distinct()];
        string[] warnings = [.. Warnings(study, plan, run).Distinct()];
        var body = Html.Of($"""
            <p class='lead'>{Summary(plan)}</p>{Figures(plan.Metrics, study.Layers.OwnSites.Count > 0)}
            {SvgMap.Draw(study, plan)}
            <section><h2>The sites</h2>{Sites(plan)}</section>
            {(run is { Plans.Count: > 0 } ? Html.Of($"<section><h2>The front</h2>{Front(plan, run)}</section>") : Html.Empty)}
            <section><h2>Assumptions</h2>{Html.Table(["Subject", "Assumed"], Assumptions.Of(study), textColumns: 2)}</section>
            <section><h2>Warnings</h2>{(warnings.Length > 0 ? Html.List(warnings) : Html.Of($"<p>None.</p>"))}</section>
            <section><h2>Data</h2><p>{string.Join(", ", study.File.FileNames)}</p>{Html.List(credits)}</section>
            """);
        Html.WritePage(stream, study.File.Name ?? "Plan", body);
    }

    private static string Summary(PlanResult plan) =>
        $"This plan opens {Wording.Count(plan.Sites.Count, "site")} with {Wording.Count(plan.Sites.Sum(site => site.Servers), "server")}. "
        + (plan.Feasible ? "It keeps every limit." : $"It breaks a limit. {string.Join(" ", plan.Violations.Select(Diagnosis.Of))}");

    private static Html Figures(Metrics metrics, bool hasOwnSites)
    {
        var figures = Enum.GetValues<Objective>().Select(objective => (Label(objective), Wording.Number(Shown(metrics, objective))))
            .ToList();
        if (hasOwnSites)
        {
            figures.Add(("Taken from own sites, an hour", Wording.Number(metrics.Cannibalised)));
        }

        return Html.Of(
            $"<dl>{Html.Join(figures.Select(figure => Html.Of($"<div><dt>{figure.Item1}</dt><dd>{figure.Item2}</dd></div>")))}</dl>");
    }

    private static Html Sites(PlanResult plan) => Html.Table(
        ["No.", "Site", "Servers", "Arrive an hour", "Served an hour", "Wait, minutes", "Turned away", "Servers busy", "Idle"],
        plan.Sites.Select((site, k) => new[]
        {
            $"{k + 1}", site.Name is null ? site.Id : $"{site.Name} ({site.Id})",
            $"{site.Servers}", $"{site.Arrivals:N1}", $"{site.Served:N1}",
            $"{site.WaitMinutes:N1}", $"{100 * site.Blocking:N1}%", $"{100 * site.Utilisation:N0}%", $"{100 * site.Idle:N1}%",
        }),
        textColumns: 2);

    private static Html Front(PlanResult plan, RunResult run)
    {
        var claim = run.Status == SearchStatus.Optimal
            ? "The front is proven optimal: no feasible plan beats any plan on it."
            : "The front holds the best plans that the search found; it is not proven optimal.";
        var across = run.Objectives[0];
        var drawn = Sampling.Evenly(run.Plans.Count, MostPlansDrawn).Select(index => run.Plans[index]);
        var charts = run.Objectives.Skip(1).Select(up => SvgChart.Draw(
            $"The trade-off between {Keyword.Of(across)} and {Keyword.Of(up)}",
            Label(across),
            Label(up),
            [
                new($"The front, {Wording.Count(run.Plans.Count, "plan")}", "quiet", [.. drawn.Select(other => At(other, up))]),
                new("This plan", "first", [At(plan, up)]) { Radius = 7 },
            ]));
        return Html.Of($"<p>{claim}</p>{Html.Join(charts)}");

        (double, double) At(PlanResult shown, Objective up) => (Shown(shown.Metrics, across), Shown(shown.Metrics, up));
    }

    private static IEnumerable<string> Warnings(Study study, PlanResult plan, RunResult? run) =>
    [
        .. study.Warnings.Select(warning => warning.Message),
        .. run?.Warnings.Select(warning => warning.Message) ?? [],
        .. plan.Sites.Where(site => site.Blocking > StudySearch.WorryingBlocking)
            .Select(site => $"\"{site.Name ?? site.Id}\" turns away {Wording.Percent(site.Blocking)} of its customers."),
        .. plan.Sites.Where(site => site.SettingsFrom is not null)
            .Select(site =>
                $"\"{site.Name ?? site.Id}\" was placed by hand, and takes the costs of the nearest candidate, \"{site.SettingsFrom}\"."),
    ];

    private static double Shown(Metrics metrics, Objective objective) =>
        metrics[objective] * (objective is Objective.Share or Objective.Idle ? 100 : 1);

    private static string Label(Objective objective) => objective switch
    {
        Objective.Cost => "Total cost a period",
        Objective.Idle => "Idlest site, % of time",
        Objective.Share => "Market share, %",
        Objective.Served => "Served an hour",
        Objective.Wait => "Mean wait, minutes",
        _ => "Spend a period",
    };
}
