using CompLoc.Studies.Definition;

namespace CompLoc.App.Workbench.Running;

/// <summary>Puts a change to the study file in the screen's words. Keys that it does not know stand as they are.</summary>
internal static class SettingNames
{
    private static readonly Dictionary<string, string> Names = new()
    {
        ["name"] = "Name",
        ["layers.demand.scale"] = "Customers an hour for each unit",
        ["travel.mode"] = "Customers go by",
        ["travel.speedKmh"] = "Speed",
        ["sites.fixedCost"] = "Site cost",
        ["sites.serverCost"] = "Server cost",
        ["sites.travelCost"] = "Cost of travelling",
        ["sites.waitCost"] = "Cost of waiting",
        ["sites.lostCost"] = "Cost of being turned away",
        ["sites.serviceMinutes"] = "Service minutes",
        ["sites.capacity"] = "Room for customers",
        ["sites.maxServers"] = "Most servers",
        ["sites.servers"] = "Servers at a standing site",
        ["choice.model"] = "Choice model",
        ["choice.gamma"] = "Gamma",
        ["choice.cutoffMinutes"] = "Longest trip",
        ["choice.waitAware"] = "Customers avoid long queues",
        ["cost.hoursPerPeriod"] = "Opening hours",
        ["limits.maxSites"] = "Most sites",
        ["limits.budget"] = "Budget",
        ["limits.minShare"] = "Least share",
        ["limits.maxWaitMinutes"] = "Longest wait",
        ["limits.maxBlocking"] = "Most turned away",
        ["objectives"] = "Aims",
        ["search.algorithm"] = "Algorithm",
        ["search.timeLimitSeconds"] = "Time limit",
        ["pins.in"] = "Pinned in",
        ["pins.out"] = "Ruled out",
        ["pins.extra"] = "Placed by hand",
    };

    public static string Describe(SettingChange change) =>
        $"{Names.GetValueOrDefault(change.Key, change.Key)}: {Show(change.Key, change.Before)} → {Show(change.Key, change.After)}";

    private static string Show(string key, string? value) =>
        key is "limits.minShare" or "limits.maxBlocking" && double.TryParse(value, out var fraction)
            ? $"{100 * fraction:G6}%"
            : value ?? "not set";
}
