namespace CompLoc.Core.Queueing;

/// <summary>The steady state of one site. Arrivals and served are customers an hour.</summary>
public readonly record struct QueueFigures(
    double Arrivals, double Served, double Idle, double Blocking, double QueueLength, double WaitMinutes, double Utilisation);
