using Microsoft.AspNetCore.Identity;

namespace CompLoc.App.Storage;

internal sealed class Account : IdentityUser
{
    public bool IsAdministrator { get; set; }

    public bool IsDisabled { get; set; }
}

/// <summary>A one-time link that makes an account, or sets a new password on the account that has its address.</summary>
internal sealed class StoredInvitation
{
    public required string SecretHash { get; init; }

    /// <summary>Null on the first administrator's link, where the visitor types it.</summary>
    public string? Email { get; init; }

    public bool MakesAdministrator { get; init; }

    public DateTime ExpiresUtc { get; init; }
}

internal sealed class StoredToken
{
    public string Id { get; init; } = Secrets.NewId();

    public required string AccountId { get; init; }

    public Account? Account { get; init; }

    public required string Name { get; init; }

    public required string SecretHash { get; init; }

    public DateTime CreatedUtc { get; init; } = DateTime.UtcNow;
}
