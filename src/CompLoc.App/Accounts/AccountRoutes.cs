using CompLoc.App.Accounts.Pages;
using CompLoc.App.Hosting;
using CompLoc.App.Security;
using CompLoc.App.Storage;
using CompLoc.Geo;
using Microsoft.AspNetCore.Antiforgery;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.Identity;
using Microsoft.AspNetCore.Mvc;

namespace CompLoc.App.Accounts;

/// <summary>What the account page says at its top after an action.</summary>
public sealed record Notice(string Text, string? Secret = null, bool IsError = false);

/// <summary>The account page and its forms. Each form is answered with the page again.</summary>
internal static class AccountRoutes
{
    public static void MapAccount(this IEndpointRouteBuilder app)
    {
        var account = app.MapGroup("/account").ExcludeFromDescription();
        account.MapPost("/sign-out", async (HttpContext http, IAntiforgery antiforgery, SignInManager<Account> signIn) =>
        {
            if (await antiforgery.IsRequestValidAsync(http))
            {
                await signIn.SignOutAsync();
            }

            return Results.LocalRedirect("/account");
        });

        var page = account.MapGroup("").AddEndpointFilter(ShowPageAsync);
        page.MapGet("", () => Results.Empty);
        page.MapPost("/tokens", async ([FromForm] string name, HttpContext http, AccountService accounts, CancellationToken ct) =>
            new Notice("Copy the token now. It will not be shown again.", await accounts.CreateTokenAsync(http.User, name, ct)));
        page.MapPost("/tokens/revoke", async ([FromForm] string token, HttpContext http, AccountService accounts, CancellationToken ct) =>
        {
            await accounts.RevokeTokenAsync(http.User, token, ct);
            return new Notice("The token no longer works.");
        });
        page.MapPost("/password", ChangePasswordAsync).RequireRateLimiting(RateLimits.SignIn);
        page.MapPost("/invitations", InviteAsync);
        page.MapPost("/invitations/withdraw", async ([FromForm] string email, HttpContext http, Invitations invitations) =>
        {
            await invitations.WithdrawAsync(http.User, email, http.RequestAborted);
            return new Notice("The link no longer works.");
        });
        page.MapPost("/people", async ([FromForm] string person, [FromForm] bool disabled, HttpContext http, AccountService accounts) =>
        {
            await accounts.SetDisabledAsync(http.User, person, disabled, http.RequestAborted);
            return new Notice(disabled ? "The account is signed out and its tokens do not work." : "The account works again.");
        });
    }

    private static async Task<Notice> ChangePasswordAsync(
        [FromForm] string current, [FromForm] string password, HttpContext http, AccountService accounts, SignInManager<Account> signIn)
    {
        await signIn.RefreshSignInAsync(await accounts.ChangePasswordAsync(http.User, current, password, http.RequestAborted));
        return new Notice("Your password is changed, and your other sessions are signed out.");
    }

    private static async Task<Notice> InviteAsync(
        [FromForm] string email, [FromForm] bool? administrator, HttpContext http, Invitations invitations)
    {
        var secret = await invitations.InviteAsync(http.User, email, administrator == true, http.RequestAborted);
        return new Notice(
            $"Send this link to {email}. It works once, within {Invitations.ValidDays} days.",
            $"{http.Request.Scheme}://{http.Request.Host}{Invitations.PathOf(secret)}");
    }

    private static async ValueTask<object?> ShowPageAsync(EndpointFilterInvocationContext context, EndpointFilterDelegate action)
    {
        var http = context.HttpContext;
        Notice? notice;
        int? status = null;
        try
        {
            notice = await action(context) as Notice;
        }
        catch (Exception fault) when (fault is RefusalException or InputException)
        {
            (notice, status) = (new Notice(fault.Message, IsError: true), Problems.Describe(fault).Status);
        }

        var overview = await http.RequestServices.GetRequiredService<AccountService>().OverviewAsync(http.User, http.RequestAborted);
        return new RazorComponentResult<AccountPage>(new { Overview = overview, Notice = notice }) { StatusCode = status };
    }
}
