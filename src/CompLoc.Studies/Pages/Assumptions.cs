using CompLoc.Core.Choice;
using CompLoc.Core.Plans;
using CompLoc.Geo.Roads;
using CompLoc.Studies.Definition;

namespace CompLoc.Studies.Pages;

/// <summary>A study's settings in plain words, with the values that the model really used.</summary>
internal static class Assumptions
{
    public static IEnumerable<string[]> Of(Study study)
    {
        var problem = study.Market.Problem;
        var demand = $"{Wording.Number(problem.Demand.Sum())} customers an hour from {Wording.Count(problem.Demand.Length, "place")} "
            + $"({study.Layers.Demand.Name}, scaled by {study.File.Layers.Demand?.Scale ?? 1})";
        var sites = $"{Wording.Count(problem.Candidates.Count, "candidate")}, {Wording.Count(problem.Competitors.Count, "competitor")} "
            + $"and {Wording.Count(problem.OwnSites.Count, "own site")}";
        var queues = $"Random arrivals and service times (M/M/m/K). Service takes {Range(site => site.ServiceMinutes)} minutes, "
            + $"with room for {Range(site => site.Capacity)} customers and up to {Range(site => site.MaxServers)} servers";
        var siteCosts = $"{Range(site => site.FixedCost)} a site and {Range(site => site.ServerCost)} a server, "
            + $"for a period of {Wording.Number(problem.Cost.HoursPerPeriod)} opening hours"
            + (problem.Cost.IncludeServers ? "" : "; servers are left out of the cost");
        var customerCosts = $"{Range(site => site.TravelCost)} an hour of travel"
            + (problem.Cost.TravelFormula == TravelFormula.AsPrinted ? " (by the formula as printed), " : ", ")
            + $"{Range(site => site.WaitCost)} an hour of waiting, and {Range(site => site.LostCost)} for each one turned away";
        return
        [
            ["Demand", demand],
            ["Sites", sites],
            ["Travel", Travel(study.File.Travel)],
            ["Choice", Choice(problem.Choice)],
            ["Queues", queues],
            ["Site costs", siteCosts],
            ["Customer costs", customerCosts],
            ["Limits", string.Join("; ", Limits(problem, study.File.Pins))],
        ];

        string Range(Func<Site, double> figure)
        {
            var (least, most) = (Wording.Number(problem.Candidates.Min(figure)), Wording.Number(problem.Candidates.Max(figure)));
            return least == most ? least : $"{least} to {most}";
        }
    }

    private static string Travel(TravelSection travel) => travel switch
    {
        { Roads: { } roads } => $"The quickest way on the streets of {roads}, "
            + (travel.Mode switch { TravelMode.Walk => "on foot", TravelMode.Bike => "by bike", _ => "by car" }) + ", without congestion",
        { Matrix: { } matrix } => $"The times in {matrix}, scaled by {travel.Scale ?? 1}",
        _ => $"Straight lines times {travel.Straight.Detour}, at {travel.Straight.SpeedKmh} km/h",
    };

    private static string Choice(ChoiceRule choice) =>
        (choice switch
        {
            { Gamma: 0 } => "Travel time does not sway customers",
            { Model: ChoiceModel.Huff } => $"Huff: twice the minutes divide a site's pull by {Wording.Number(Math.Pow(2, choice.Gamma))}",
            _ => $"Logit: a site's pull halves for every {Wording.Number(Math.Log(2) / choice.Gamma)} extra minutes",
        })
        + $" (gamma {Wording.Number(choice.Gamma)}, attractiveness power {Wording.Number(choice.AttractivenessPower)})"
        + (choice.WaitAware ? "; customers count the wait too" : "")
        + (choice.CutoffMinutes is { } cutoff ? $"; nobody travels over {Wording.Number(cutoff)} minutes" : "");

    private static IEnumerable<string> Limits(Problem problem, PinsSection pins)
    {
        var limits = problem.Limits;
        string[] required = [.. problem.Candidates.Where(site => site.Required).Select(site => site.Id)];
        return new[]
        {
            $"At most {Wording.Count(limits.MaxSites, "new site")}",
            limits.Budget is { } budget ? $"a budget of {Wording.Number(budget)}" : null,
            limits.MinShare is { } share ? $"a share of at least {Wording.Percent(share)}" : null,
            limits.MaxWaitMinutes is { } wait ? $"waits of at most {Wording.Number(wait)} minutes" : null,
            limits.MaxBlocking is { } blocking ? $"at most {Wording.Percent(blocking)} turned away" : null,
            required.Length > 0 ? $"must open {Wording.Ids(required)}" : null,
            pins.Out.Count > 0 ? $"must not open {Wording.Ids(pins.Out)}" : null,
        }.OfType<string>();
    }
}
