using CompLoc.Core.Choice;
using CompLoc.Core.Plans;

namespace CompLoc.Core.Tests.Support;

/// <summary>The choice model as its equations read, with none of the product's tables, pooling or vectors.</summary>
internal static class PlainModel
{
    public static double[] Minutes(Problem problem, int site)
    {
        var minutes = new double[problem.Demand.Length];
        problem.Minutes(site, minutes);
        return minutes;
    }

    /// <summary>The plan's sites, then the standing ones.</summary>
    public static int[] OpenSites(Problem problem, IEnumerable<Opening> plan) =>
        [.. plan.Select(opening => opening.Candidate), .. Enumerable.Range(0, problem.SiteCount).Skip(problem.Candidates.Count)];

    /// <summary>Shares by demand point, then by open site.</summary>
    public static double[][] Shares(Problem problem, int[] open, double[]? waits = null)
    {
        var rule = problem.Choice;
        double[][] minutes = [.. open.Select(site => Minutes(problem, site))];
        return [.. problem.Demand.Select((_, point) =>
        {
            double[] utilities = [.. open.Select((site, k) => Utility(site, minutes[k][point], waits?[k] ?? 0))];
            double best = utilities.Max();
            double[] weights = [.. utilities.Select(utility => double.IsFinite(best) ? Math.Exp(utility - best) : 0)];
            double sum = Math.Max(1, weights.Sum());
            return weights.Select(weight => weight / sum).ToArray();
        })];

        double Utility(int site, double travel, double wait)
        {
            double felt = rule.Model == ChoiceModel.Huff ? Math.Log(Math.Max(travel + wait, 1)) : travel + wait;
            return double.IsFinite(travel) && !(travel > rule.CutoffMinutes)
                ? (rule.AttractivenessPower * Math.Log(problem.SiteAt(site).Attractiveness)) - (rule.Gamma * felt)
                : double.NegativeInfinity;
        }
    }

    public static double[] Arrivals(Problem problem, int[] open, double[]? waits = null)
    {
        double[][] shares = Shares(problem, open, waits);
        return [.. open.Select((_, k) => problem.Demand.Select((demand, point) => demand * shares[point][k]).Sum())];
    }
}
