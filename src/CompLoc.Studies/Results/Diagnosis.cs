using CompLoc.Core.Plans;
using CompLoc.Core.Search;

namespace CompLoc.Studies.Results;

/// <summary>Says in plain words which limit is in the way, and what would do instead.</summary>
public static class Diagnosis
{
    /// <summary>A sentence for one limit that a plan breaks.</summary>
    public static string Of(Violation violation)
    {
        var (actual, allowed) = Figures(violation.Limit, violation.Actual, violation.Allowed);
        return violation.Limit switch
        {
            "minShare" => $"Its share is {actual}; you asked for {allowed}.",
            "budget" => $"It spends {actual}; the budget is {allowed}.",
            "maxSites" => $"It opens {actual} sites; you allow {allowed}.",
            "maxWaitMinutes" => $"Its longest wait is {actual} minutes; you allow {allowed}.",
            "maxBlocking" => $"A site turns away {actual} of its customers; you allow {allowed}.",
            "maxServers" => $"A site has {actual} servers; it may have {allowed}.",
            "required" => "It leaves out a site that is required or pinned in.",
            _ => "It opens a site that is ruled out.",
        };
    }

    internal static string Of(SearchOutcome outcome, Limits limits)
    {
        var isProven = outcome.StopReason == StopReason.Exhausted;
        var verdict = isProven ? "No plan can meet these limits; that is proven."
            : outcome.StopReason == StopReason.Stopped ? "The run was stopped before it found a plan within the limits."
            : "The search found no plan within these limits, which does not prove that there is none.";
        var sole = outcome.Obstacles.Where(obstacle => obstacle.OthersHold).ToArray();
        if (sole.Length > 0)
        {
            return string.Join(" ", sole.Select(obstacle => Of(obstacle, limits)).Prepend(verdict));
        }

        return outcome.Closest is { } closest
            ? string.Join(" ", closest.Violations.Select(Of).Prepend($"{verdict} The closest plan misses them as follows."))
            : verdict;
    }

    private static string Of(Obstacle obstacle, Limits limits)
    {
        var (best, allowed) = Figures(obstacle.Limit, obstacle.BestFound, obstacle.Allowed);
        var within = $"with {Wording.Count(limits.MaxSites, "site")}{(limits.Budget is null ? "" : " and this budget")}";
        return obstacle.Limit switch
        {
            "minShare" => $"The best share found {within} is {best}; you asked for {allowed}.",
            "budget" => $"The least spend found that meets the other limits is {best}; your budget is {allowed}.",
            "maxSites" => $"It takes {best} sites to meet the other limits; you allow {allowed}.",
            "maxWaitMinutes" => $"The best plan found {within} has a wait of {best} minutes at its busiest site; you allow {allowed}.",
            "maxBlocking" => $"The best plan found {within} turns away {best} at its busiest site; you allow {allowed}.",
            _ => Of(new Violation(obstacle.Limit, obstacle.Allowed, obstacle.BestFound)),
        };
    }

    /// <summary>Both figures, with as many digits as it takes to tell them apart.</summary>
    private static (string Actual, string Allowed) Figures(string limit, double actual, double allowed)
    {
        var (scale, unit) = limit is "minShare" or "maxBlocking" ? (100, "%") : (1, "");
        var digits = 3;
        while (digits < 12 && Wording.Number(scale * actual, digits) == Wording.Number(scale * allowed, digits))
        {
            digits++;
        }

        return (Wording.Number(scale * actual, digits) + unit, Wording.Number(scale * allowed, digits) + unit);
    }
}
