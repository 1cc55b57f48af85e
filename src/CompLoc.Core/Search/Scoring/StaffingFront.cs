using System.Runtime.CompilerServices;
using CompLoc.Core.Plans;
using CompLoc.Core.Pricing;

namespace CompLoc.Core.Search.Scoring;

/// <summary>
/// Offers every efficient staffing of one set of sites. Sites are staffed one after another, and a partial staffing is dropped when
/// another is as good in every sum that matters, when it must break the budget, or when the front beats its best completion.
/// </summary>
/// <param name="mostStates">Beyond so many partial staffings they are thinned evenly, and the result is no longer complete.</param>
internal sealed class StaffingFront(Criteria criteria, int mostStates = int.MaxValue)
{
    private readonly SumOrder order = new(criteria);
    private readonly List<List<State>> levels = [];
    private List<State> merged = [];
    private Totals[] bestOfRest = [];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void OfferAll(StaffingTable table, Findings findings)
    {
        int count = table.Plan.Count;
        if (!TryFindBestCases(table, out double greatestSpend) || !IsPromising(table.OwnSites.Totals + bestOfRest[0], findings))
        {
            return;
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
            Extend(table, place, findings);
        }

        for (int last = 0; last < levels[count].Count; last++)
        {
            for (int place = count - 1, state = last; place >= 0; place--)
            {
                (_, state, table.Plan.New[place].Servers) = levels[place + 1][state];
            }

            findings.Offer(table.Plan, table.Sum());
        }
    }

    /// <summary>For each place, the best that the sites from there on can do in each sum alone. False if a site cannot keep its limits.</summary>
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
    private void Extend(StaffingTable table, int place, Findings findings)
    {
        levels[place + 1].Clear();
        for (int servers = 1; servers <= table.MostServers(place); servers++)
        {
            if (table.At(place, servers) is { Overload: 0, Totals: var site })
            {
                Merge(levels[place + 1], levels[place], site, servers);
                (levels[place + 1], merged) = (merged, levels[place + 1]);
            }
        }

        var states = levels[place + 1];
        int kept = 0, every = 1 + ((states.Count - 1) / mostStates);
        for (int k = 0; k < states.Count; k++)
        {
            if ((k % every == 0 || k == states.Count - 1) && IsPromising(states[k].Totals + bestOfRest[place + 1], findings))
            {
                states[kept++] = states[k];
            }
        }

        states.RemoveRange(kept, states.Count - kept);
    }

    /// <summary>Adding one site's figures to all the earlier states keeps their order, so merging does the work of a sort.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Merge(List<State> held, List<State> earlier, in Totals site, int servers)
    {
        merged.Clear();
        int next = 0;
        for (int parent = 0; parent < earlier.Count; parent++)
        {
            var state = new State(earlier[parent].Totals + site, parent, servers);
            for (; next < held.Count && !order.Precedes(state.Totals, held[next].Totals); next++)
            {
                KeepIfEfficient(held[next]);
            }

            KeepIfEfficient(state);
        }

        for (; next < held.Count; next++)
        {
            KeepIfEfficient(held[next]);
        }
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

    /// <summary>Compares partial staffings by the sums that the objectives and the budget depend on.</summary>
    private sealed class SumOrder(Criteria criteria)
    {
        private readonly bool cost = criteria.Has(Objective.Cost);
        private readonly bool idle = criteria.Has(Objective.Idle);
        private readonly bool queue = criteria.Has(Objective.Wait);
        private readonly bool served = criteria.Has(Objective.Served) || criteria.Has(Objective.Wait);
        private bool spend;

        public int Count { get; private set; }

        public void Arrange(bool budgetCanBind)
        {
            spend = budgetCanBind || criteria.Has(Objective.Spend);
            Count = (cost ? 1 : 0) + (idle ? 1 : 0) + (queue ? 1 : 0) + (served ? 1 : 0) + (spend ? 1 : 0);
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public bool Covers(in Totals a, in Totals b) =>
            (!cost || a.Cost <= b.Cost) && (!served || a.Served >= b.Served) && (!spend || a.Spend <= b.Spend)
            && (!queue || a.QueueLength <= b.QueueLength) && (!idle || a.Idle <= b.Idle);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public bool Precedes(in Totals a, in Totals b) =>
            spend && a.Spend != b.Spend ? a.Spend < b.Spend
            : cost && a.Cost != b.Cost ? a.Cost < b.Cost
            : served && a.Served != b.Served ? a.Served > b.Served
            : queue && a.QueueLength != b.QueueLength ? a.QueueLength < b.QueueLength
            : idle && a.Idle < b.Idle;
    }
}
