using System.ComponentModel.DataAnnotations;
using System.Security.Claims;
using CompLoc.App.Hosting;
using CompLoc.App.Storage;
using CompLoc.App.Studies;
using Microsoft.AspNetCore.Identity;
using Microsoft.EntityFrameworkCore;

namespace CompLoc.App.Accounts;

/// <summary>One-time links, the only way to an account. CompLoc sends no mail: an administrator passes each link on.</summary>
internal sealed class Invitations(StoreContext db, UserManager<Account> users, SampleCity sample, ILogger<Invitations> logger)
{
    public const int ValidDays = 7;

    private const string FirstAdministrator = "first administrator";

    public static string PathOf(string secret) => $"/account/join/{secret}";

    public async Task<string> InviteAsync(ClaimsPrincipal caller, string email, bool makesAdministrator, CancellationToken ct)
    {
        var inviter = await db.AdministratorAsync(caller, ct);
        email = email.Trim().ToLowerInvariant();
        if (email.Length > 256 || !new EmailAddressAttribute().IsValid(email))
        {
            throw new RefusalException(StatusCodes.Status400BadRequest, "That is not an email address.");
        }

        await WithdrawAsync(caller, email, ct);
        logger.AccountEvent(inviter.Id, "issued an invitation");
        return await IssueAsync(db, email, makesAdministrator, ct);
    }

    public async Task WithdrawAsync(ClaimsPrincipal caller, string email, CancellationToken ct)
    {
        await db.AdministratorAsync(caller, ct);
        await db.Invitations.Where(i => i.Email == email).ExecuteDeleteAsync(ct);
    }

    public Task<StoredInvitation?> FindAsync(string secret, CancellationToken ct)
    {
        var (hash, now) = (Secrets.Hash(secret), DateTime.UtcNow);
        return db.Invitations.AsNoTracking().SingleOrDefaultAsync(i => i.SecretHash == hash && i.ExpiresUtc > now, ct);
    }

    /// <summary>Uses the link up and makes its account, or gives the account with that address a new password.</summary>
    public async Task<Account> AcceptAsync(StoredInvitation invitation, string? typedEmail, string password, CancellationToken ct)
    {
        var email = invitation.Email ?? typedEmail?.Trim().ToLowerInvariant() ?? "";
        var newcomer = new Account { UserName = email, Email = email, IsAdministrator = invitation.MakesAdministrator };
        // Administrators have the store's own copy. This writes, so it must come before the transaction takes SQLite's one lock.
        var samples = newcomer.IsAdministrator ? [] : await sample.PrepareAsync(newcomer.Id, ct);
        await using var transaction = await db.Database.BeginTransactionAsync(ct);
        if (await db.Invitations.Where(i => i.SecretHash == invitation.SecretHash).ExecuteDeleteAsync(ct) == 0)
        {
            throw new RefusalException(StatusCodes.Status409Conflict, "This link has been used.");
        }

        if (invitation.Email is null)
        {
            // Every start of every server printed a link of its own. The first one used voids the rest.
            await db.Invitations.Where(i => i.Email == null).ExecuteDeleteAsync(ct);
            db.Milestones.Add(new Milestone { Name = FirstAdministrator });
        }

        var account = await users.FindByEmailAsync(email);
        if (account is null)
        {
            account = newcomer;
            db.Studies.AddRange(samples);
            AccountService.Demand(await users.CreateAsync(account, password));
        }
        else
        {
            account.IsAdministrator |= invitation.MakesAdministrator;
            (account.LockoutEnd, account.AccessFailedCount, account.PasswordHash) = (null, 0, null);
            AccountService.Demand(await users.AddPasswordAsync(account, password));
        }

        await transaction.CommitAsync(ct);
        logger.AccountEvent(account.Id, "accepted an invitation");
        return account;
    }

    /// <returns>The link's secret. The caller answers for the right to issue it.</returns>
    public static async Task<string> IssueAsync(StoreContext db, string? email, bool makesAdministrator, CancellationToken ct)
    {
        var secret = Secrets.NewSecret();
        db.Invitations.Add(new StoredInvitation
        {
            SecretHash = Secrets.Hash(secret),
            Email = email,
            MakesAdministrator = makesAdministrator,
            ExpiresUtc = DateTime.UtcNow.AddDays(ValidDays),
        });
        await db.SaveChangesAsync(ct);
        return secret;
    }
}
