using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;

namespace CompLoc.Core.Queueing;

/// <summary>The M/M/m/K queue: m servers, and room for K customers including those being served.</summary>
[SuppressMessage("Naming", "CA1711", Justification = "A queue of customers, not a collection.")]
public static class FiniteQueue
{
    private const double Huge = 1e150;
    private const double Negligible = 1e-290;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static QueueFigures Solve(double arrivalsPerHour, double serviceMinutes, int servers, int capacity)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(servers, 1);
        ArgumentOutOfRangeException.ThrowIfLessThan(capacity, 1);
        double load = arrivalsPerHour * serviceMinutes / 60;
        double loadPerServer = load / servers;

        // Sums of the states' weights. They are rescaled together, since loads in the hundreds overflow a double.
        double empty = 1, state = 1, withRoom = 0, waiting = 0;
        for (int customers = 1; customers <= capacity; customers++)
        {
            withRoom += state;
            state *= customers < servers ? load / customers : loadPerServer;
            waiting += state * Math.Max(customers - servers, 0);
            if (state > Huge)
            {
                (empty, withRoom, waiting, state) = (empty / state, withRoom / state, waiting / state, 1);
            }
            else if (state < Negligible)
            {
                state = 0;
                break;
            }
        }

        double scale = 1 / (withRoom + state);
        double admitted = state == 0 ? 1 : withRoom * scale;
        double served = arrivalsPerHour * admitted;
        double length = waiting * scale;
        double waitMinutes = served > 0 ? 60 * length / served : 0;
        double utilisation = Math.Min(1, loadPerServer * admitted);
        return new QueueFigures(arrivalsPerHour, served, empty * scale, state * scale, length, waitMinutes, utilisation);
    }
}
