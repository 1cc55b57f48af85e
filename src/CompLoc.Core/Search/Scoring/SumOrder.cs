using System.Runtime.CompilerServices;
using CompLoc.Core.Plans;
using CompLoc.Core.Pricing;

namespace CompLoc.Core.Search.Scoring;

/// <summary>Compares partial staffings by the sums that the objectives and the budget depend on.</summary>
internal sealed class SumOrder(Criteria criteria)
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
