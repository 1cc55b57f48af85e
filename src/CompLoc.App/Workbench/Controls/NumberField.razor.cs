using System.Globalization;
using System.Text.RegularExpressions;
using Microsoft.AspNetCore.Components;

namespace CompLoc.App.Workbench.Controls;

public sealed partial class NumberField
{
    private string? typed;

    [Parameter]
    public string? Unit { get; set; }

    /// <summary>What it means to leave the field empty, where it has no default.</summary>
    [Parameter]
    public string? Blank { get; set; }

    /// <summary>Shows a fraction as a percentage.</summary>
    [Parameter]
    public bool IsPercent { get; set; }

    [Parameter]
    public bool IsWhole { get; set; }

    private string? Text => typed ?? (Value * (IsPercent ? 100 : 1))?.ToString("0.############", CultureInfo.InvariantCulture);

    private async Task ReadAsync(string? text)
    {
        typed = text;
        if (string.IsNullOrWhiteSpace(text))
        {
            await SaveAsync(null);
        }
        else
        {
            Error = Refusal(text.Trim(), out var number);
            if (Error is null)
            {
                await SaveAsync(IsPercent ? number / 100 : number);
            }
        }

        typed = Error is null ? null : typed;
    }

    private string? Refusal(string text, out double number)
    {
        // A comma may be a decimal mark or a thousands separator, and guessing would be wrong by a thousand.
        var digits = Spaces().Replace(text, "");
        if (!double.TryParse(digits, NumberStyles.Float, CultureInfo.InvariantCulture, out number) || !double.IsFinite(number))
        {
            return "Type a number such as 1500 or 2.5, without commas.";
        }

        return IsWhole && (!double.IsInteger(number) || Math.Abs(number) > int.MaxValue) ? "Type a whole number, below two billion."
            : IsPercent && number is < 0 or > 100 ? "Type a percentage from 0 to 100."
            : null;
    }

    [GeneratedRegex(@"\s")]
    private static partial Regex Spaces();
}
