using System.Security.Claims;
using CompLoc.App.Hosting;
using CompLoc.App.Storage;
using CompLoc.App.Studies;
using MapsterMapper;
using Microsoft.AspNetCore.Identity;
using Microsoft.EntityFrameworkCore;

namespace CompLoc.App.Accounts;

public sealed record TokenSummary(string Id, string Name, DateTime CreatedUtc);

public sealed record Person(string Id, string Email, bool IsAdministrator, bool IsDisabled);

/// <param name="People">Empty unless the caller is an administrator, as is <paramref name="Invited"/>.</param>
public sealed record AccountOverview(
    Person Self, IReadOnlyList<TokenSummary> Tokens, IReadOnlyList<Person> People, IReadOnlyList<string> Invited);

/// <summary>What a signed-in user does on the account page.</summary>
internal sealed class AccountService(StoreContext db, UserManager<Account> users, IMapper mapper, ILogger<AccountService> logger)
{
    public static void Demand(IdentityResult result)
    {
        if (!result.Succeeded)
        {
            throw new RefusalException(StatusCodes.Status400BadRequest, string.Join(' ', result.Errors.Select(error => error.Description)));
        }
    }

    public async Task<AccountOverview> OverviewAsync(ClaimsPrincipal caller, CancellationToken ct)
    {
        var self = await db.AccountOfAsync(caller, ct);
        var tokens = await db.Tokens.Where(t => t.AccountId == self.Id).OrderBy(t => t.CreatedUtc).ToListAsync(ct);
        var overview = new AccountOverview(mapper.Map<Person>(self), mapper.Map<List<TokenSummary>>(tokens), [], []);
        var now = DateTime.UtcNow;
        return !self.IsAdministrator ? overview : overview with
        {
            People = mapper.Map<List<Person>>(await db.Users.OrderBy(account => account.Email).ToListAsync(ct)),
            Invited = await db.Invitations.Where(i => i.Email != null && i.ExpiresUtc > now).Select(i => i.Email!).Order().ToListAsync(ct),
        };
    }

    /// <returns>The token, which is not stored and cannot be shown again.</returns>
    public async Task<string> CreateTokenAsync(ClaimsPrincipal caller, string name, CancellationToken ct)
    {
        var self = await db.AccountOfAsync(caller, ct);
        var secret = "comploc_" + Secrets.NewSecret();
        db.Tokens.Add(new StoredToken { AccountId = self.Id, Name = Names.Title(name, "token"), SecretHash = Secrets.Hash(secret) });
        await db.SaveChangesAsync(ct);
        logger.AccountEvent(self.Id, "made an API token");
        return secret;
    }

    public async Task RevokeTokenAsync(ClaimsPrincipal caller, string tokenId, CancellationToken ct)
    {
        var self = await db.AccountOfAsync(caller, ct);
        if (await db.Tokens.Where(t => t.Id == tokenId && t.AccountId == self.Id).ExecuteDeleteAsync(ct) == 0)
        {
            throw RefusalException.NotFound("token");
        }

        logger.AccountEvent(self.Id, "revoked an API token");
    }

    public async Task<Account> ChangePasswordAsync(ClaimsPrincipal caller, string current, string replacement, CancellationToken ct)
    {
        var self = await db.AccountOfAsync(caller, ct);
        Demand(await users.ChangePasswordAsync(self, current, replacement));
        logger.AccountEvent(self.Id, "changed its password");
        return self;
    }

    public async Task SetDisabledAsync(ClaimsPrincipal caller, string accountId, bool isDisabled, CancellationToken ct)
    {
        if ((await db.AdministratorAsync(caller, ct)).Id == accountId)
        {
            throw new RefusalException(StatusCodes.Status400BadRequest, "You cannot disable your own account.");
        }

        var account = await users.FindByIdAsync(accountId) ?? throw RefusalException.NotFound("account");
        account.IsDisabled = isDisabled;
        Demand(await users.UpdateSecurityStampAsync(account));
        await db.Invitations.Where(i => i.Email == account.Email).ExecuteDeleteAsync(ct);
        logger.AccountEvent(account.Id, isDisabled ? "was disabled" : "was enabled");
    }
}
