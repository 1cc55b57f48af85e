using System.Runtime.CompilerServices;
using CompLoc.Core.Fronts;
using CompLoc.Core.Pricing;
using CompLoc.Core.Search.Running;

namespace CompLoc.Core.Search.Scoring;

/// <summary>
/// Offers every efficient staffing of one set of sites. Sites are staffed one after another, and a partial staffing is dropped when
/// another is as good in every sum that matters, when it must break the budget, or when the front beats its best completion.
/// </summary>
/// <param name="mostStates">Beyond so many partial staffings they are thinned evenly, and the result is no longer complete.</param>
internal sealed class StaffingFront(Criteria criteria, RunClock clock, int mostStates = int.MaxValue)
{
    private const int StatesPerClockReading = 1024;

    private readonly SumOrder order = new(criteria);
    private readonly List<List<State>> levels = [];
    private List<State> merged = [];
    private Totals[] bestOfRest = [];

    /// <summary>False if the run was ended first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TryOfferAll(StaffingTable table, Findings findings)
    {
        int count = table.Plan.Count;
        if (!TryFindBestCases(table, out double greatestSpend) || !IsPromising(table.OwnSites.Totals + bestOfRest[0], findings))
        {
            return true;
        }

        order.Arrange(budgetCanBind: criteria.Budget.Excess(greatestSpend) > 0);
        while (levels.Count <= count)
        {
            levels.Add([]);
        }

        // No staffing is less idle than the best case, so differences below that need no states of their own.
        levels[0].Clear();
        levels[0].Add(new State(table.OwnSites.Totals with { Idle = bestOfRest[0].Idle }, 0, 0));
        for (int place = 0; place < count; place++)
        {
            if (!TryExtend(table, place, findings))
            {
                return false;
            }
        }

        for (int last = 0; last < levels[count].Count; last++)
        {
            for (int place = count - 1, state = last; place >= 0; place--)
            {
                (_, state, table.Plan.New[place].Servers) = levels[place + 1][state];
            }

            findings.Offer(table.Plan, table.Sum());
        }

        return true;
    }

    /// <summary>
    /// For each place, the best that the sites from there on can do in each sum alone. False if a site cannot keep its limits.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TryFindBestCases(StaffingTable table, out double greatestSpend)
    {
        if (bestOfRest.Length <= table.Plan.Count)
        {
            bestOfRest = new Totals[(2 * table.Plan.Count) + 1];
        }

        (greatestSpend, bestOfRest[table.Plan.Count]) = (0, default);
        for (int place = table.Plan.Count - 1; place >= 0; place--)
        {
            // More servers always serve more with shorter queues, and always spend and idle more. Only cost can go either way.
            int servers = table.MostServers(place);
            ref readonly var fullest = ref table.At(place, servers);
            if (fullest.Overload > 0)
            {
                return false;
            }

            var best = fullest.Totals;
            while (--servers >= 1 && table.At(place, servers) is { Overload: 0, Totals: var leaner })
            {
                best = best with { Cost = Math.Min(best.Cost, leaner.Cost), Spend = leaner.Spend, Idle = Math.Min(best.Idle, leaner.Idle) };
            }

            bestOfRest[place] = best + bestOfRest[place + 1];
            greatestSpend += fullest.Totals.Spend;
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsPromising(in Totals bestCase, Findings findings) =>
        criteria.Budget.Excess(bestCase.Spend) == 0 && !findings.Covers(criteria.PointOf(bestCase));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TryExtend(StaffingTable table, int place, Findings findings)
    {
        levels[place + 1].Clear();
        for (int servers = 1; servers <= table.MostServers(place); servers++)
        {
            if (table.At(place, servers) is { Overload: 0, Totals: var site })
            {
                if (!TryMerge(levels[place + 1], levels[place], site, servers))
                {
                    return false;
                }

                (levels[place + 1], merged) = (merged.Thin(mostStates), levels[place + 1]);
            }
        }

        var states = levels[place + 1];
        int kept = 0;
        for (int k = 0; k < states.Count; k++)
        {
            if (IsPromising(states[k].Totals + bestOfRest[place + 1], findings))
            {
                states[kept++] = states[k];
            }
        }

        states.RemoveRange(kept, states.Count - kept);
        return true;
    }

    /// <summary>Adding one site's figures to all the earlier states keeps their order, so merging does the work of a sort.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TryMerge(List<State> held, List<State> earlier, in Totals site, int servers)
    {
        merged.Clear();
        for (int parent = 0, next = 0; parent < earlier.Count || next < held.Count;)
        {
            if ((parent + next + 1) % StatesPerClockReading == 0 && clock.IsOver)
            {
                return false;
            }

            var state = parent < earlier.Count ? new State(earlier[parent].Totals + site, parent, servers) : default;
            if (parent < earlier.Count && (next == held.Count || order.Precedes(state.Totals, held[next].Totals)))
            {
                KeepIfEfficient(state);
                parent++;
            }
            else
            {
                KeepIfEfficient(held[next++]);
            }
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void KeepIfEfficient(in State state)
    {
        // In order of one sum, the last state kept is the best in a second; with more sums any may be the one that beats it.
        for (int k = merged.Count - 1, end = order.Count <= 2 ? Math.Max(k, 0) : 0; k >= end; k--)
        {
            if (order.Covers(merged[k].Totals, state.Totals))
            {
                return;
            }
        }

        merged.Add(state);
    }

    private readonly record struct State(Totals Totals, int Parent, int Servers);
}
