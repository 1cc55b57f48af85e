using System.Globalization;
using CompLoc.Core.Plans;
using CompLoc.Studies.Definition;
using CompLoc.Studies.Loading;

namespace CompLoc.Studies.Analysis;

public enum Goal
{
    ReachShare,
    ServeMost,
    ShortWaits,
    BusySites,
}

/// <summary>New studies that begin from a goal, with settings that give a first front from a demand file alone.</summary>
public static class Starter
{
    private const int Sites = 8;

    // A typical site starts with work for half its servers, which leaves the search room both ways.
    private const double TypicalLoad = 0.5;

    public static string Describe(Goal goal) => goal switch
    {
        Goal.ReachShare => "Reach a market share at least cost",
        Goal.ServeMost => "Serve the most customers for my budget",
        Goal.ShortWaits => "Keep waits short for what I spend",
        _ => "Keep every site busy at least cost",
    };

    public static StudyFile For(Goal goal, string? name) => new()
    {
        Name = name,
        Sites = new()
        {
            FixedCost = 5000,
            ServerCost = 2000,
            ServiceMinutes = 6,
            Capacity = 20,
            MaxServers = 8,
            Servers = 3,
            TravelCost = 4,
            WaitCost = 6,
            LostCost = 5,
        },

        // Without competitors, only a cutoff keeps one site from taking the whole market.
        Choice = new() { Gamma = 0.3, CutoffMinutes = 15 },
        Cost = new() { HoursPerPeriod = 160 },
        Limits = new()
        {
            MaxSites = Sites,
            MaxBlocking = 0.05,
            MinShare = goal == Goal.ServeMost ? null : 0.02,
            Budget = goal == Goal.ServeMost ? 150_000 : null,
        },
        Objectives = goal switch
        {
            Goal.ReachShare => [Objective.Cost, Objective.Share],
            Goal.ServeMost => [Objective.Spend, Objective.Served],
            Goal.ShortWaits => [Objective.Spend, Objective.Wait],
            _ => [Objective.Cost, Objective.Idle],
        },
    };

    /// <summary>
    /// A scale for the demand column that would keep a typical site half busy. It is a first guess, for the analyst to replace with
    /// a real visit rate.
    /// </summary>
    public static double SuggestScale(StudyFile file, StudyLayers layers)
    {
        var open = layers.OwnSites.Count + layers.Competitors.Count + Math.Min(file.Limits.ToLimits().MaxSites, layers.Candidates.Count);
        var customersPerHour = TypicalLoad * open * StudyReview.MostServedPerHour(file.Sites.ToSite());
        var scale = customersPerHour / layers.Demand.Places.Sum(place => place.Demand);
        return double.Parse(scale.ToString("G2", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);
    }

    /// <summary>The study with the suggested scale.</summary>
    public static StudyFile WithSuggestedScale(StudyFile file, StudyLayers layers) =>
        file with { Layers = file.Layers with { Demand = file.Layers.Demand! with { Scale = SuggestScale(file, layers) } } };
}
