using CompLoc.App.Storage;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.Diagnostics.HealthChecks;

namespace CompLoc.App.Hosting;

/// <summary>
/// Ready means that the store answers and the process is not stopping. Redis does not count: all works without
/// it, only later.
/// </summary>
internal sealed class Readiness(Store store, IHostApplicationLifetime lifetime) : IHealthCheck
{
    public async Task<HealthCheckResult> CheckHealthAsync(HealthCheckContext context, CancellationToken cancellationToken = default)
    {
        await using var db = store.Open();
        await db.Milestones.AnyAsync(cancellationToken);
        return lifetime.ApplicationStopping.IsCancellationRequested ? HealthCheckResult.Unhealthy("Stopping") : HealthCheckResult.Healthy();
    }
}
