using System.Security.Claims;
using CompLoc.App.Hosting;
using CompLoc.App.Storage;
using Microsoft.EntityFrameworkCore;

namespace CompLoc.App.Accounts;

internal static class Callers
{
    public const string LocalScheme = "Local";

    /// <summary>Whoever sits at a machine that serves on loopback alone.</summary>
    public static ClaimsPrincipal Local => new(new ClaimsIdentity([new Claim(ClaimTypes.Name, "You")], LocalScheme));

    public static bool IsLocal(this ClaimsPrincipal caller) => caller.Identity?.AuthenticationType == LocalScheme;

    public static string? AccountId(this ClaimsPrincipal caller) => caller.FindFirstValue(ClaimTypes.NameIdentifier);

    /// <summary>The caller's account as it is now, since a circuit keeps the claims that it began with.</summary>
    public static async Task<Account> AccountOfAsync(this StoreContext db, ClaimsPrincipal caller, CancellationToken ct)
    {
        var id = caller.AccountId();
        return await db.Users.SingleOrDefaultAsync(account => account.Id == id && !account.IsDisabled, ct)
            ?? throw new RefusalException(StatusCodes.Status401Unauthorized, "Sign in to do this.");
    }

    public static async Task<Account> AdministratorAsync(this StoreContext db, ClaimsPrincipal caller, CancellationToken ct) =>
        await db.AccountOfAsync(caller, ct) is { IsAdministrator: true } account
            ? account
            : throw new RefusalException(StatusCodes.Status403Forbidden, "Only an administrator may do this.");
}
