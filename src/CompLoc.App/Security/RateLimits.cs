using System.Threading.RateLimiting;
using CompLoc.App.Accounts;
using CompLoc.App.Hosting;

namespace CompLoc.App.Security;

internal static class RateLimits
{
    public const string SignIn = "sign-in";

    private const int BurstSeconds = 5;

    public static void AddRateLimits(this IServiceCollection services, ServiceSettings settings) => services.AddRateLimiter(options =>
    {
        options.GlobalLimiter = PartitionedRateLimiter.Create<HttpContext, string>(context => context.Request.Path == "/health"
            ? RateLimitPartition.GetNoLimiter("health")
            : RateLimitPartition.GetTokenBucketLimiter(context.User.AccountId() ?? AddressOf(context), _ => new()
            {
                TokenLimit = (int)Math.Min(int.MaxValue, (long)settings.RequestsPerSecond * BurstSeconds),
                TokensPerPeriod = settings.RequestsPerSecond,
                ReplenishmentPeriod = TimeSpan.FromSeconds(1),
            }));
        options.AddPolicy(SignIn, context => RateLimitPartition.GetFixedWindowLimiter(
            AddressOf(context), _ => new() { PermitLimit = settings.SignInsPerMinute, Window = TimeSpan.FromMinutes(1) }));
        options.OnRejected = (rejected, _) =>
        {
            var seconds = rejected.Lease.TryGetMetadata(MetadataName.RetryAfter, out var wait) ? (int)Math.Ceiling(wait.TotalSeconds) : 1;
            rejected.HttpContext.Response.Headers.RetryAfter = $"{seconds}";
            var problem = Results.Problem(
                $"Too many requests. Try again in {seconds} s.", statusCode: StatusCodes.Status429TooManyRequests);
            return new ValueTask(problem.ExecuteAsync(rejected.HttpContext));
        };
    });

    private static string AddressOf(HttpContext context) => context.Connection.RemoteIpAddress?.ToString() ?? "";
}
