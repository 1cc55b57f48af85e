using Microsoft.AspNetCore.Components;

namespace CompLoc.App.Accounts.Pages;

public sealed partial class SignInPage
{
    [Parameter]
    public string? ReturnUrl { get; set; }

    [Parameter]
    public string? Email { get; set; }

    [Parameter]
    public string? Error { get; set; }
}
