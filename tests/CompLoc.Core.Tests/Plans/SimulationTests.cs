using CompLoc.Core.Plans;
using CompLoc.Core.Tests.Support;

namespace CompLoc.Core.Tests.Plans;

/// <summary>
/// Customers are simulated one by one: each draws a random taste for every site and goes where it likes best, then queues or is
/// turned away. No choice probability and no queueing formula is used.
/// </summary>
public class SimulationTests
{
    private const int Replications = 30;
    private const double Minutes = 60 * 400;
    private const double WarmUpMinutes = 60 * 10;

    /// <summary>Student's t with 29 degrees of freedom, for 99.9% confidence.</summary>
    private const double Quantile = 3.66;

    [Fact]
    public void Simulated_customers_confirm_arrivals_waits_blocking_and_idle_time()
    {
        var problem = new Town(11, Points: 12, OwnSites: 1).Build();
        Opening[] plan = [new(1, 1), new(3, 2), new(4, 2)];
        var queues = new PlanEvaluator(problem).Evaluate(plan).Queues;

        var runs = Enumerable.Range(0, Replications).Select(seed => Simulate(problem, plan, new Random(seed))).ToList();

        Assert.All(queues, (queue, k) =>
        {
            AssertWithinInterval(queue.Arrivals, runs.Select(run => run[k].Arrived / (Minutes / 60)));
            AssertWithinInterval(queue.Served, runs.Select(run => (run[k].Arrived - run[k].TurnedAway) / (Minutes / 60)));
            AssertWithinInterval(queue.Blocking, runs.Select(run => run[k].TurnedAway / run[k].Arrived));
            AssertWithinInterval(queue.WaitMinutes, runs.Select(run => run[k].WaitedMinutes / (run[k].Arrived - run[k].TurnedAway)));
            AssertWithinInterval(queue.Idle, runs.Select(run => run[k].EmptyMinutes / Minutes));
        });
    }

    private static void AssertWithinInterval(double predicted, IEnumerable<double> observed)
    {
        double[] values = [.. observed];
        double mean = values.Average();
        double halfWidth = Quantile * Math.Sqrt(values.Sum(value => (value - mean) * (value - mean)) / (values.Length - 1) / values.Length);
        Assert.InRange(predicted, mean - halfWidth, mean + halfWidth);
        Assert.True(halfWidth < 0.3 * predicted, $"The interval of {halfWidth} around {predicted} is too wide to confirm anything.");
    }

    private static Counter[] Simulate(Problem problem, Opening[] plan, Random random)
    {
        int[] open = PlainModel.OpenSites(problem, plan);
        double[][] travel = [.. open.Select(site => PlainModel.Minutes(problem, site))];
        Counter[] counters = [.. plan.Select(opening => new Counter(problem.Candidates[opening.Candidate], opening.Servers))];
        var departures = new PriorityQueue<int, double>(
            problem.Demand.Select((rate, home) => (home, Exponential(random, 60 / rate) - WarmUpMinutes)));
        while (departures.TryDequeue(out int home, out double now) && now < Minutes)
        {
            departures.Enqueue(home, now + Exponential(random, 60 / problem.Demand[home]));
            int chosen = Enumerable.Range(0, open.Length).MaxBy(k =>
                Math.Log(problem.SiteAt(open[k]).Attractiveness) - (problem.Choice.Gamma * travel[k][home])
                - Math.Log(Exponential(random, 1)));
            counters.ElementAtOrDefault(chosen)?.Arrive(now, random);
        }

        Array.ForEach(counters, counter => counter.CountEmptyTime(Minutes));
        return counters;
    }

    private static double Exponential(Random random, double mean) => -mean * Math.Log(1 - random.NextDouble());

    /// <summary>First come, first served. Nothing before time zero is counted.</summary>
    private sealed class Counter(Site site, int servers)
    {
        private readonly double[] freeAt = [.. Enumerable.Repeat(-WarmUpMinutes, servers)];
        private readonly List<double> leavingAt = [];

        public double Arrived { get; private set; }

        public double TurnedAway { get; private set; }

        public double WaitedMinutes { get; private set; }

        public double EmptyMinutes { get; private set; }

        public void CountEmptyTime(double now) => EmptyMinutes += Math.Max(0, now - Math.Max(0, freeAt.Max()));

        public void Arrive(double now, Random random)
        {
            double counted = now >= 0 ? 1 : 0;
            CountEmptyTime(now);
            Arrived += counted;
            leavingAt.RemoveAll(time => time <= now);
            if (leavingAt.Count == site.Capacity)
            {
                TurnedAway += counted;
                return;
            }

            int server = Array.IndexOf(freeAt, freeAt.Min());
            double start = Math.Max(now, freeAt[server]);
            WaitedMinutes += counted * (start - now);
            leavingAt.Add(freeAt[server] = start + Exponential(random, site.ServiceMinutes));
        }
    }
}
