using MudBlazor;

namespace CompLoc.App.Workbench.Shell;

/// <summary>MudBlazor's type and shapes. Colours are in theme.css, where light and dark switch without the server.</summary>
internal static class Look
{
    public static MudTheme Theme { get; } = new()
    {
        LayoutProperties = new LayoutProperties { DefaultBorderRadius = "6px" },
        Typography = new Typography
        {
            Default = new DefaultTypography
            {
                FontFamily = ["-apple-system", "BlinkMacSystemFont", "Segoe UI", "Helvetica", "Arial", "sans-serif"],
                FontSize = "13px",
                LetterSpacing = "0",
            },
            Body1 = new Body1Typography { FontSize = "13px", LetterSpacing = "0" },
            Body2 = new Body2Typography { FontSize = "13px", LetterSpacing = "0" },
            H6 = new H6Typography { FontSize = "17px", FontWeight = "600", LetterSpacing = "0" },
            Button = new ButtonTypography { FontSize = "13px", FontWeight = "600", TextTransform = "none", LetterSpacing = "0" },
        },
    };
}
