using CompLoc.Core.Choice;
using CompLoc.Core.Plans;

namespace CompLoc.Core.Tests.Support;

/// <summary>Seeded problems on a square, with sites that differ in every property.</summary>
internal sealed record Town(int Seed, int Points = 30, int Candidates = 7, int Competitors = 3, int OwnSites = 0)
{
    public double WidthMinutes { get; init; } = 20;

    public int MaxSites { get; init; } = 3;

    public int MaxServers { get; init; } = 3;

    /// <summary>The part of all pairs that have no way.</summary>
    public double Gaps { get; init; }

    public ChoiceRule Choice { get; init; } = new();

    public Problem Build()
    {
        var random = new Random(Seed);
        int siteCount = Candidates + OwnSites + Competitors;
        var homes = Places(random, Points);
        var minutes = Places(random, siteCount)
            .Select(site => homes.Select(home => random.NextDouble() < Gaps ? double.PositiveInfinity : Between(home, site)).ToArray())
            .ToArray();
        Site[] sites = [.. Enumerable.Range(0, siteCount).Select(number => AnySite(random, number))];
        double meanDemand = 10.0 * (MaxSites + OwnSites + Competitors) / Points;
        return new Problem
        {
            Demand = [.. homes.Select(_ => 2 * meanDemand * random.NextDouble())],
            Candidates = sites[..Candidates],
            OwnSites = sites[Candidates..(Candidates + OwnSites)],
            Competitors = sites[(Candidates + OwnSites)..],
            Minutes = (site, column) => minutes[site].CopyTo(column),
            Choice = Choice,
            Limits = new Limits { MaxSites = MaxSites },
        };
    }

    public static Opening[] AnyPlan(Problem problem, Random random)
    {
        int[] candidates = [.. Enumerable.Range(0, problem.Candidates.Count)];
        random.Shuffle(candidates);
        return [.. candidates.Take(random.Next(1, problem.Limits.MaxSites + 1))
            .Select(site => new Opening(site, random.Next(1, problem.Candidates[site].MostServers + 1)))];
    }

    private static double Between((double X, double Y) a, (double X, double Y) b) => double.Hypot(a.X - b.X, a.Y - b.Y);

    private (double X, double Y)[] Places(Random random, int count) =>
        [.. Enumerable.Range(0, count).Select(_ => (WidthMinutes * random.NextDouble(), WidthMinutes * random.NextDouble()))];

    private Site AnySite(Random random, int number) => new($"site-{number}")
    {
        FixedCost = random.Next(50, 150),
        ServerCost = random.Next(10, 30),
        TravelCost = random.Next(2, 10),
        WaitCost = random.Next(5, 30),
        LostCost = random.Next(0, 10),
        ServiceMinutes = random.Next(5, 12),
        Attractiveness = 0.5 + random.NextDouble(),
        Capacity = MaxServers + random.Next(1, 7),
        MaxServers = MaxServers - random.Next(2),
        Servers = random.Next(1, 4),
    };
}
