using System.Globalization;

namespace CompLoc.App.Workbench.Controls;

/// <summary>Numbers as people read them.</summary>
internal static class Rounded
{
    /// <summary>Whole from 100 up, and below that to about three digits.</summary>
    public static string Number(double value) => Math.Abs(value) switch
    {
        double.PositiveInfinity or double.NaN => "–",
        >= 100 => value.ToString("N0", CultureInfo.InvariantCulture),
        >= 10 => value.ToString("0.#", CultureInfo.InvariantCulture),
        >= 0.1 => value.ToString("0.##", CultureInfo.InvariantCulture),
        >= 0.00005 => value.ToString("0.####", CultureInfo.InvariantCulture),
        _ => "0",
    };

    public static string Tenths(double value) => value.ToString("N1", CultureInfo.InvariantCulture);

    public static string Percent(double fraction) =>
        (100 * fraction).ToString(Math.Abs(fraction) is > 0.00005 and < 0.01 ? "0.00" : "0.0", CultureInfo.InvariantCulture) + "%";

    public static string WholePercent(double fraction) => (100 * fraction).ToString("0", CultureInfo.InvariantCulture) + "%";

    public static string Count(long count, string noun) =>
        string.Create(CultureInfo.InvariantCulture, $"{count:N0} {noun}{(count == 1 ? "" : "s")}");

    public static string Ago(DateTimeOffset moment) => (DateTimeOffset.UtcNow - moment) switch
    {
        { TotalMinutes: < 1 } => "just now",
        { TotalHours: < 1 } span => $"{Count(span.Minutes, "minute")} ago",
        { TotalDays: < 1 } span => $"{Count(span.Hours, "hour")} ago",
        { TotalDays: < 14 } span => $"{Count(span.Days, "day")} ago",
        _ => moment.ToString("d MMM yyyy", CultureInfo.InvariantCulture),
    };
}
