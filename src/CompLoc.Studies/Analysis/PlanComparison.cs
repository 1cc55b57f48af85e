using CompLoc.Core.Plans;
using CompLoc.Studies.Results;

namespace CompLoc.Studies.Analysis;

/// <summary>A site with its servers in each of the compared plans; null where a plan does not open it.</summary>
public sealed record ComparedSite(string Id, string? Name, double? Lon, double? Lat, IReadOnlyList<int?> Servers);

/// <summary>Plans side by side. Every list has one entry for each plan, and the sites that most plans share come first.</summary>
public sealed record PlanComparison(
    IReadOnlyList<Metrics> Metrics, IReadOnlyList<IReadOnlyList<Violation>> Violations, IReadOnlyList<ComparedSite> Sites)
{
    public static PlanComparison Of(IReadOnlyList<PlanResult> plans) => new(
        [.. plans.Select(plan => plan.Metrics)],
        [.. plans.Select(plan => plan.Violations)],
        [
            // Two plans may each have placed a site of the same id by hand, in different spots.
            .. plans.SelectMany(plan => plan.Sites)
                .GroupBy(site => (site.Id, site.Lon, site.Lat))
                .OrderByDescending(uses => uses.Count())
                .Select(uses => new ComparedSite(
                    uses.Key.Id,
                    uses.First().Name,
                    uses.Key.Lon,
                    uses.Key.Lat,
                    [.. plans.Select(plan => plan.Sites.FirstOrDefault(site => (site.Id, site.Lon, site.Lat) == uses.Key)?.Servers)])),
        ]);
}
