using System.Security.Claims;
using CompLoc.App.Hosting;
using CompLoc.App.Storage;
using Microsoft.EntityFrameworkCore;

namespace CompLoc.App.Studies;

/// <summary>Who else may see or edit a study. Only its owner sees or changes that.</summary>
internal sealed class ShareService(Store store)
{
    public async Task<IReadOnlyList<ShareView>> ListAsync(ClaimsPrincipal caller, string id, CancellationToken ct = default)
    {
        await using var db = store.Open();
        await db.RequireStudyAsync(caller, id, Access.Own, ct);
        return await db.Shares
            .Where(share => share.StudyId == id)
            .OrderBy(share => share.Account!.Email)
            .Select(share => new ShareView(share.Account!.Email!, share.Access))
            .ToListAsync(ct);
    }

    public async Task<ShareView> SetAsync(ClaimsPrincipal caller, string id, string email, Access access, CancellationToken ct = default)
    {
        await using var db = store.Open();
        var study = await db.RequireStudyAsync(caller, id, Access.Own, ct);
        if (access is not (Access.View or Access.Edit))
        {
            throw new RefusalException(StatusCodes.Status400BadRequest, "Share a study with access \"view\" or \"edit\".");
        }

        var address = Normalise(email);
        var account = await db.Users.SingleOrDefaultAsync(a => a.Email == address, ct);
        if (account is null || account.Email == study.Owner)
        {
            throw new RefusalException(
                StatusCodes.Status400BadRequest,
                account is null
                    ? $"No account has the address {email}. Ask an administrator to invite them."
                    : $"{email} owns this study.");
        }

        var share = await db.Shares.FindAsync([id, account.Id], ct)
            ?? db.Shares.Add(new StoredShare { StudyId = id, AccountId = account.Id }).Entity;
        share.Access = access;
        await db.SaveChangesAsync(ct);
        return new ShareView(address, access);
    }

    public async Task RemoveAsync(ClaimsPrincipal caller, string id, string email, CancellationToken ct = default)
    {
        await using var db = store.Open();
        await db.RequireStudyAsync(caller, id, Access.Own, ct);
        var address = Normalise(email);
        if (await db.Shares.Where(share => share.StudyId == id && share.Account!.Email == address).ExecuteDeleteAsync(ct) == 0)
        {
            throw RefusalException.NotFound("share");
        }
    }

    private static string Normalise(string email) => email.Trim().ToLowerInvariant();
}
