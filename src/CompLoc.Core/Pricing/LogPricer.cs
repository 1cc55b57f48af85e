using CompLoc.Core.Choice;

namespace CompLoc.Core.Pricing;

/// <summary>Prices any plan, however steep the choice or swamped the sites, in double precision.</summary>
internal sealed class LogPricer(Market market) : IFlowPricer
{
    private const int MostStages = 400;

    private readonly LogShares shares = new(market);
    private Equilibrium? equilibrium;
    private double[] noWaits = [];
    private double[] arrivals = [];

    public void Price(Draft plan)
    {
        var open = plan.All;
        bool waitAware = market.Problem.Choice.WaitAware;
        shares.Open(open, poolCompetitors: !waitAware);
        if (waitAware)
        {
            Settle(open);
        }
        else
        {
            Distribute(open);
        }

        for (int k = 0; k < open.Length; k++)
        {
            open[k].CustomerMinutes = market.IsCompetitor(open[k].Site) ? 0 : shares.CustomerMinutes(k);
        }

        market.ChargeTravelAsPrinted(open);
    }

    private void Distribute(Span<SiteLoad> open)
    {
        if (arrivals.Length < open.Length)
        {
            (noWaits, arrivals) = (new double[2 * open.Length], new double[2 * open.Length]);
        }

        shares.TryUpdate(noWaits, arrivals);
        for (int k = 0; k < open.Length; k++)
        {
            open[k].Arrivals = arrivals[k];
        }
    }

    /// <summary>
    /// Steep choice makes arrivals jump with the waits, which can defeat Newton's method from afar. It is then led there
    /// through gentler gammas, each equilibrium starting from the one before.
    /// </summary>
    private void Settle(Span<SiteLoad> open)
    {
        equilibrium ??= new Equilibrium(market.Sites, Equilibrium.ExactTolerance);
        var choice = market.Problem.Choice;
        double settled = 0, gamma = choice.Gamma;
        for (int stage = 0; stage < MostStages; stage++)
        {
            shares.Choice = gamma == choice.Gamma ? choice : choice with { Gamma = gamma };
            if (!equilibrium.TrySettle(shares, open))
            {
                gamma = settled > 0 ? Math.Sqrt(settled * gamma) : gamma / 8;
            }
            else if (gamma == choice.Gamma)
            {
                return;
            }
            else
            {
                double growth = settled > 0 ? Math.Min(4, Math.Pow(gamma / settled, 1.5)) : 3;
                (settled, gamma) = (gamma, Math.Min(choice.Gamma, gamma * growth));
            }
        }

        throw new EquilibriumException();
    }
}
