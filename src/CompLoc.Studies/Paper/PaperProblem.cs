using CompLoc.Core.Choice;
using CompLoc.Core.Plans;

namespace CompLoc.Studies.Paper;

/// <summary>One of the paper's 16 problems. Its instances were never published, so they are drawn as it describes.</summary>
internal sealed record PaperProblem(int Number, int Competitors, int MaxSites, double Budget, double MinShare)
{
    public const int Count = 16;

    private const int Nodes = 25;

    /// <summary>The paper's order is a binary count over its four settings, the share changing fastest.</summary>
    public static PaperProblem Numbered(int number)
    {
        return new(number, Pick(8, 6, 8), Pick(4, 4, 6), Pick(2, 8000, 10_000), Pick(1, 0.48, 0.58));

        T Pick<T>(int bit, T low, T high) => ((number - 1) & bit) == 0 ? low : high;
    }

    public Problem Draw(double gamma, Random random)
    {
        var minutes = Enumerable.Range(0, Nodes).Select(_ => new double[Nodes]).ToArray();
        for (var from = 0; from < Nodes; from++)
        {
            for (var to = 0; to < from; to++)
            {
                minutes[from][to] = minutes[to][from] = 300 * random.NextDouble();
            }
        }

        var rivalNodes = Enumerable.Range(0, Nodes).ToArray();
        random.Shuffle(rivalNodes);

        // The paper gives neither the demand rates nor a server's cost: those two are assumptions.
        var site = new Site("") { ServerCost = 100, ServiceMinutes = 12, Capacity = 10, MaxServers = 5, TravelCost = 3, WaitCost = 4 };
        return new()
        {
            Demand = [.. minutes.Select(_ => 0.6 + (3 * random.NextDouble()))],
            Candidates = [.. Enumerable.Range(1, Nodes).Select(node => site with { Id = $"{node}", FixedCost = random.Next(500, 1501) })],
            Competitors = [.. rivalNodes.Take(Competitors).Select(node => site with { Id = $"rival {node + 1}" })],
            Minutes = (number, column) => minutes[number < Nodes ? number : rivalNodes[number - Nodes]].CopyTo(column),
            Choice = new ChoiceRule { Gamma = gamma },
            Cost = new() { IncludeServers = false, TravelFormula = TravelFormula.AsPrinted },
            Limits = new() { MaxSites = MaxSites, Budget = Budget, MinShare = MinShare },
            Objectives = [Objective.Cost, Objective.Idle],
        };
    }
}
