using System.Numerics;
using System.Runtime.CompilerServices;
using CompLoc.Core.Choice;

namespace CompLoc.Core.Pricing;

/// <summary>Sends the customers to a plan's sites. Each thread needs its own.</summary>
internal interface IFlowPricer
{
    /// <summary>
    /// Fills in the arrivals and travel of the plan's sites. The result depends on the draft alone, not on earlier calls.
    /// </summary>
    void Price(Draft plan);
}

/// <summary>
/// Prices from a table of weights, and hands over to <see cref="LogPricer"/> where weights leave the range of their type.
/// </summary>
internal sealed class FlowPricer<T>(WeightTable<T> table, double toleranceMinutes = Equilibrium.ExactTolerance) : IFlowPricer
    where T : unmanaged, IFloatingPointIeee754<T>
{
    private readonly Market market = table.Market;
    private readonly T[] pullOfKept = [.. table.CompetitorPull];
    private readonly T[] perWeight = new T[table.Market.Length];
    private readonly List<int> keptSites = [];
    private WeightColumn<T>[] columns = [];
    private ScaledShares<T>? shares;
    private Equilibrium? equilibrium;
    private LogPricer? fallback;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Price(Draft plan)
    {
        var open = plan.All;
        if (open.Length == 0)
        {
            return;
        }

        var choice = market.Problem.Choice;
        bool weightsServe = !(choice.WaitAware && choice.Model == ChoiceModel.Huff) && TryFetchColumns(open);
        if (weightsServe && !choice.WaitAware)
        {
            PriceByTravel(open);
        }
        else if (!weightsServe || !TryPriceAtEquilibrium(open))
        {
            (fallback ??= new LogPricer(market, toleranceMinutes)).Price(plan);
            return;
        }

        market.ChargeTravelAsPrinted(open);
    }

    private bool TryFetchColumns(Span<SiteLoad> open)
    {
        if (columns.Length < open.Length)
        {
            columns = new WeightColumn<T>[2 * open.Length];
        }

        for (int k = 0; k < open.Length; k++)
        {
            if ((columns[k] = table[open[k].Site]) == WeightColumn<T>.OutOfRange)
            {
                return false;
            }
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void PriceByTravel(Span<SiteLoad> open)
    {
        KeepPullOf(open[..^1]);
        pullOfKept.AsSpan().CopyTo(perWeight);
        columns[open.Length - 1].AddTo(perWeight, T.One);
        var pull = Lanes.Of(perWeight);
        var demand = Lanes.Of(table.DemandShare);
        for (int i = 0; i < pull.Length; i++)
        {
            pull[i] = demand[i] / pull[i];
        }

        for (int k = 0; k < open.Length; k++)
        {
            open[k].Arrivals = market.TotalDemand * columns[k].Draw(perWeight);
            open[k].CustomerMinutes = market.TotalDemand * columns[k].DrawMinutes(perWeight);
        }
    }

    /// <summary>
    /// Keeps the summed pull of all sites but the last, so that plans which swap that site are priced from their parent.
    /// Subtracting a site from a sum would be as quick, but would lose the digits of the others wherever that site dominates.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void KeepPullOf(Span<SiteLoad> sites)
    {
        bool reusable = keptSites.Count <= sites.Length;
        for (int k = 0; reusable && k < keptSites.Count; k++)
        {
            reusable = keptSites[k] == sites[k].Site;
        }

        if (!reusable)
        {
            keptSites.Clear();
            table.CompetitorPull.AsSpan().CopyTo(pullOfKept);
        }

        for (int k = keptSites.Count; k < sites.Length; k++)
        {
            columns[k].AddTo(pullOfKept, T.One);
            keptSites.Add(sites[k].Site);
        }
    }

    private bool TryPriceAtEquilibrium(Span<SiteLoad> open)
    {
        shares ??= new ScaledShares<T>(table);
        equilibrium ??= new Equilibrium(market.Sites, toleranceMinutes);
        shares.Open(columns, open.Length);
        if (!equilibrium.TrySettle(shares, open))
        {
            return false;
        }

        for (int k = 0; k < open.Length; k++)
        {
            open[k].CustomerMinutes = market.IsCompetitor(open[k].Site) ? 0 : shares.CustomerMinutes(k);
        }

        return true;
    }
}
