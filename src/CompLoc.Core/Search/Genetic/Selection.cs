namespace CompLoc.Core.Search.Genetic;

/// <summary>The choice of a parent: the one thing in which NSGA-II and NRGA differ.</summary>
internal interface ISelection
{
    int Pick(Ranking ranking, Dice dice);
}

/// <summary>NSGA-II: a binary tournament on rank, then crowding.</summary>
internal sealed class Tournament : ISelection
{
    public int Pick(Ranking ranking, Dice dice)
    {
        int a = dice.Below(ranking.Rank.Length), b = dice.Below(ranking.Rank.Length);
        var (rank, crowding) = (ranking.Rank, ranking.Crowding);
        bool firstWins = rank[a] != rank[b] ? rank[a] < rank[b] : crowding[a] >= crowding[b];
        return firstWins ? a : b;
    }
}

/// <summary>NRGA: a roulette over the fronts by their rank, then one over the front's members by their crowding.</summary>
internal sealed class RankRoulette : ISelection
{
    public int Pick(Ranking ranking, Dice dice)
    {
        var front = ranking.Fronts[Spin(ranking.Fronts.Count, dice)];
        return front[Spin(front.Count, dice)];
    }

    /// <summary>
    /// Place k of n has n - k of the n(n + 1)/2 pockets. The lesser of two different draws from 0 to n has just those odds.
    /// </summary>
    private static int Spin(int count, Dice dice)
    {
        int first = dice.Below(count + 1), second = dice.Below(count);
        return Math.Min(first, second >= first ? second + 1 : second);
    }
}
