using CompLoc.App.Accounts.Pages;
using CompLoc.App.Hosting;
using CompLoc.App.Security;
using CompLoc.App.Storage;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.Identity;
using Microsoft.AspNetCore.Mvc;

namespace CompLoc.App.Accounts;

/// <summary>The pages that work before signing in.</summary>
internal static class SignInRoutes
{
    public static void MapSignIn(this IEndpointRouteBuilder app)
    {
        var open = app.MapGroup("/account").AllowAnonymous().ExcludeFromDescription();
        open.MapGet("/sign-in", (string? returnUrl) => new RazorComponentResult<SignInPage>(new { ReturnUrl = returnUrl }));
        open.MapPost("/sign-in", SignInAsync).RequireRateLimiting(RateLimits.SignIn);
        open.MapGet("/join/{secret}", async (string secret, Invitations invitations, CancellationToken ct) =>
            JoinPageFor(await invitations.FindAsync(secret, ct), null));
        open.MapPost("/join/{secret}", JoinAsync).RequireRateLimiting(RateLimits.SignIn);
    }

    private static async Task<IResult> SignInAsync(
        [FromForm] string email, [FromForm] string password, [FromForm] string? returnUrl, SignInManager<Account> signIn)
    {
        var account = await signIn.UserManager.FindByEmailAsync(email.Trim());
        if (account is not { IsDisabled: false } || await signIn.UserManager.IsLockedOutAsync(account))
        {
            // Take as long as a real check, and answer alike, so that neither tells which addresses have an account.
            signIn.UserManager.PasswordHasher.HashPassword(new Account(), password);
        }
        else if ((await signIn.PasswordSignInAsync(account, password, isPersistent: true, lockoutOnFailure: true)).Succeeded)
        {
            return Results.LocalRedirect(RedirectHttpResult.IsLocalUrl(returnUrl) ? returnUrl : "/");
        }

        var error = $"The address or the password is wrong. Five wrong tries lock an account for {AccountSetup.LockoutMinutes} minutes.";
        return new RazorComponentResult<SignInPage>(new { ReturnUrl = returnUrl, Email = email, Error = error })
        {
            StatusCode = StatusCodes.Status400BadRequest,
        };
    }

    private static async Task<IResult> JoinAsync(
        string secret, [FromForm] string? email, [FromForm] string password, Invitations invitations, SignInManager<Account> signIn)
    {
        var ct = signIn.Context.RequestAborted;
        if (await invitations.FindAsync(secret, ct) is not { } invitation)
        {
            return JoinPageFor(null, null);
        }

        try
        {
            var account = await invitations.AcceptAsync(invitation, email, password, ct);
            if (!account.IsDisabled)
            {
                await signIn.SignInAsync(account, isPersistent: true);
            }

            return Results.LocalRedirect("/");
        }
        catch (RefusalException refusal)
        {
            return JoinPageFor(invitation, refusal);
        }
    }

    private static RazorComponentResult<JoinPage> JoinPageFor(StoredInvitation? invitation, RefusalException? refusal) =>
        new(new { IsValid = invitation is not null, invitation?.Email, Error = refusal?.Message })
        {
            StatusCode = invitation is null ? StatusCodes.Status404NotFound : refusal?.Status,
        };
}
