using Microsoft.AspNetCore.Components;

namespace CompLoc.App.Accounts.Pages;

public sealed partial class PeopleSection
{
    [Parameter, EditorRequired]
    public AccountOverview Overview { get; set; } = null!;
}
