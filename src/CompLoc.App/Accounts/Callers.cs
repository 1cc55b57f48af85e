using System.Security.Claims;
using CompLoc.App.Hosting;
using CompLoc.App.Storage;
using Microsoft.AspNetCore.Identity;
using Microsoft.EntityFrameworkCore;

namespace CompLoc.App.Accounts;

internal static class Callers
{
    public const string LocalScheme = "Local";

    private static readonly string SecurityStampClaim = new ClaimsIdentityOptions().SecurityStampClaimType;

    /// <summary>Whoever sits at a machine that serves on loopback alone.</summary>
    public static ClaimsPrincipal Local => new(new ClaimsIdentity([new Claim(ClaimTypes.Name, "You")], LocalScheme));

    public static bool IsLocal(this ClaimsPrincipal caller) => caller.Identity?.AuthenticationType == LocalScheme;

    public static string? AccountId(this ClaimsPrincipal caller) => caller.FindFirstValue(ClaimTypes.NameIdentifier);

    /// <summary>
    /// The caller's account, or nothing. A circuit or a hub connection keeps the claims that it began with,
    /// so this asks whether the account, its token and its password are still good.
    /// </summary>
    public static IQueryable<Account> SignedIn(this StoreContext db, ClaimsPrincipal caller)
    {
        var id = caller.AccountId();
        var account = db.Users.Where(a => a.Id == id && !a.IsDisabled);
        var stamp = caller.FindFirstValue(SecurityStampClaim);
        return caller.FindFirstValue(TokenAuthentication.TokenIdClaim) is { } tokenId
            ? account.Where(_ => db.Tokens.Any(token => token.Id == tokenId))
            : account.Where(a => a.SecurityStamp == stamp);
    }

    public static async Task<Account> AccountOfAsync(this StoreContext db, ClaimsPrincipal caller, CancellationToken ct) =>
        await db.SignedIn(caller).SingleOrDefaultAsync(ct)
        ?? throw new RefusalException(StatusCodes.Status401Unauthorized, "Sign in to do this.");

    public static async Task<Account> AdministratorAsync(this StoreContext db, ClaimsPrincipal caller, CancellationToken ct) =>
        await db.AccountOfAsync(caller, ct) is { IsAdministrator: true } account
            ? account
            : throw new RefusalException(StatusCodes.Status403Forbidden, "Only an administrator may do this.");
}
