using Microsoft.AspNetCore.Components;

namespace CompLoc.App.Accounts.Pages;

public sealed partial class AccountPage
{
    [Parameter, EditorRequired]
    public AccountOverview Overview { get; set; } = null!;

    [Parameter]
    public Notice? Notice { get; set; }
}
