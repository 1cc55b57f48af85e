using CompLoc.App.Workbench.Shell;
using CompLoc.App.Workbench.State;
using MudBlazor;
using MudBlazor.Services;

namespace CompLoc.App.Workbench;

internal static class WorkbenchHosting
{
    public static IServiceCollection AddWorkbench(this IServiceCollection services)
    {
        services.AddRazorComponents().AddInteractiveServerComponents();
        services.AddMudServices(options =>
        {
            options.SnackbarConfiguration.PositionClass = Defaults.Classes.Position.BottomCenter;
            options.SnackbarConfiguration.ShowTransitionDuration = 0;
            options.SnackbarConfiguration.HideTransitionDuration = 150;
            options.SnackbarConfiguration.MaximumOpacity = 100;
        });
        return services.AddScoped<Backend>();
    }

    public static IEndpointConventionBuilder MapWorkbench(this IEndpointRouteBuilder app)
    {
        // The host's own content security policy already forbids framing.
        return app.MapRazorComponents<Document>()
            .AddInteractiveServerRenderMode(options => options.ContentSecurityFrameAncestorsPolicy = null);
    }
}
