using CompLoc.Core.Queueing;

namespace CompLoc.Core.Plans;

/// <summary>Finds the limits that a priced plan breaks, each named once with its worst figure.</summary>
internal static class LimitCheck
{
    public static List<Violation> Violations(
        Problem problem, int[] required, IReadOnlyList<Opening> openings, QueueFigures[] queues, Metrics metrics)
    {
        double longestWait = 0, worstBlocking = 0;
        int requiredOpen = 0;
        Violation? overstaffed = null;
        for (int k = 0; k < queues.Length; k++)
        {
            var site = problem.Candidates[openings[k].Candidate];
            longestWait = Math.Max(longestWait, queues[k].WaitMinutes);
            worstBlocking = Math.Max(worstBlocking, queues[k].Blocking);
            requiredOpen += site.Required ? 1 : 0;
            if (openings[k].Servers - site.MostServers > (overstaffed?.Actual - overstaffed?.Allowed ?? 0))
            {
                overstaffed = new Violation(LimitNames.MaxServers, site.MostServers, openings[k].Servers);
            }
        }

        var broken = new List<Violation>();
        AtLeast(LimitNames.MinSites, 1, openings.Count);
        AtMost(LimitNames.MaxSites, problem.Limits.MaxSites, openings.Count);
        AtMost(LimitNames.Budget, problem.Limits.Budget, metrics.Spend);
        AtLeast(LimitNames.MinShare, problem.Limits.MinShare, metrics.Share);
        AtMost(LimitNames.MaxWaitMinutes, problem.Limits.MaxWaitMinutes, longestWait);
        AtMost(LimitNames.MaxBlocking, problem.Limits.MaxBlocking, worstBlocking);
        AtLeast(LimitNames.Required, required.Length, requiredOpen);
        if (overstaffed is not null)
        {
            broken.Add(overstaffed);
        }

        return broken;

        void AtMost(string name, double? limit, double actual)
        {
            if (limit is double allowed && actual > allowed + Limits.Slack(allowed))
            {
                broken.Add(new Violation(name, allowed, actual));
            }
        }

        void AtLeast(string name, double? limit, double actual)
        {
            if (limit is double allowed && actual < allowed - Limits.Slack(allowed))
            {
                broken.Add(new Violation(name, allowed, actual));
            }
        }
    }
}
