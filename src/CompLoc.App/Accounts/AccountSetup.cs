using CompLoc.App.Hosting;
using CompLoc.App.Storage;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Identity;
using Microsoft.AspNetCore.Identity.EntityFrameworkCore;

namespace CompLoc.App.Accounts;

internal static class AccountSetup
{
    public const int ShortestPassword = 12;
    public const int LockoutMinutes = 15;

    private const string CookieOrToken = "CookieOrToken";

    public static void AddAccounts(this IServiceCollection services, ServiceSettings settings)
    {
        // Closed unless opened: a route that says nothing about access needs a signed-in caller.
        services.AddAuthorizationBuilder().SetFallbackPolicy(new AuthorizationPolicyBuilder().RequireAuthenticatedUser().Build());
        if (!settings.RequiresSignIn)
        {
            services.AddAuthentication(Callers.LocalScheme)
                .AddScheme<AuthenticationSchemeOptions, LocalAuthentication>(Callers.LocalScheme, null);
            return;
        }

        services.AddAuthentication(CookieOrToken)
            .AddPolicyScheme(CookieOrToken, null, options => options.ForwardDefaultSelector = ChooseScheme)
            .AddScheme<AuthenticationSchemeOptions, TokenAuthentication>(TokenAuthentication.SchemeName, null)
            .AddIdentityCookies();
        services.ConfigureApplicationCookie(options =>
        {
            options.Cookie.Name = "comploc";
            options.LoginPath = "/account/sign-in";
            options.ReturnUrlParameter = "returnUrl";
            var redirect = options.Events.OnRedirectToLogin;
            options.Events.OnRedirectToLogin = context =>
                IsForPrograms(context.Request) ? context.HttpContext.ChallengeAsync(TokenAuthentication.SchemeName) : redirect(context);
        });
        // Checked on every request, so that a new password or a disabled account ends other sessions at once.
        services.Configure<SecurityStampValidatorOptions>(options => options.ValidationInterval = TimeSpan.Zero);
        services.AddIdentityCore<Account>(options =>
        {
            options.User.RequireUniqueEmail = true;
            options.User.AllowedUserNameCharacters = "";
            options.Password = new PasswordOptions
            {
                RequiredLength = ShortestPassword,
                RequiredUniqueChars = 5,
                RequireDigit = false,
                RequireLowercase = false,
                RequireUppercase = false,
                RequireNonAlphanumeric = false,
            };
            options.Lockout.MaxFailedAccessAttempts = 5;
            options.Lockout.DefaultLockoutTimeSpan = TimeSpan.FromMinutes(LockoutMinutes);
        }).AddUserStore<UserOnlyStore<Account, StoreContext>>().AddSignInManager();
        services.AddScoped<Invitations>();
        services.AddScoped<AccountService>();
    }

    private static string ChooseScheme(HttpContext context) =>
        IsForPrograms(context.Request)
            && context.Request.Headers.Authorization.ToString().StartsWith("Bearer ", StringComparison.OrdinalIgnoreCase)
            ? TokenAuthentication.SchemeName
            : IdentityConstants.ApplicationScheme;

    /// <summary>Tokens work here alone, so that a leaked one cannot make more tokens or invite anybody.</summary>
    private static bool IsForPrograms(HttpRequest request) =>
        request.Path.StartsWithSegments("/api") || request.Path.StartsWithSegments("/hubs");
}
