using System.Text;

namespace CompLoc.Geo.Layers.Matrices;

/// <summary>Keeps seconds and metres from being taken for minutes.</summary>
internal static class MatrixUnits
{
    private const double ImplausibleMinutes = 360;

    public static bool IsNamedIn(string column) => UnitOf(column) is not null;

    /// <summary>A column whose name says another unit needs a scale. Naming it in `fields` makes that a warning.</summary>
    public static void CheckName(string column, LayerSource source, double scale, List<InputWarning> warnings)
    {
        if (scale != 1 || column == "minutes")
        {
            return;
        }

        var unit = UnitOf(column);
        var isChosen = source.FieldFor("minutes") is not null;
        if (unit is null && !isChosen)
        {
            warnings.Add(new(
                "matrix-unit", $"{source.Name}: '{column}' names no unit, and is taken as minutes. If it is not, set `scale`."));
        }
        else if (unit is not (null or "minutes"))
        {
            var cause = $"The column '{column}' seems to hold {unit}, not minutes.";
            var remedy = "Set the matrix's `scale` to the minutes in one unit: " + unit switch
            {
                "seconds" => "0.0166667.",
                "hours" => "60.",
                _ => "at 25 km/h, 0.0024 for metres or 2.4 for kilometres.",
            };
            var fault = new InputException(source.Name, cause, remedy);
            warnings.Add(isChosen ? new("matrix-unit", fault.Message) : throw fault);
        }
    }

    public static void CheckValues(double[][] minutesBySite, string file, List<InputWarning> warnings)
    {
        long ways = 0, zeros = 0, implausible = 0;
        foreach (var column in minutesBySite)
        {
            foreach (var minutes in column)
            {
                ways += minutes < double.PositiveInfinity ? 1 : 0;
                zeros += minutes == 0 ? 1 : 0;
                implausible += minutes is > ImplausibleMinutes and < double.PositiveInfinity ? 1 : 0;
            }
        }

        if (implausible * 2 > ways)
        {
            warnings.Add(new(
                "matrix-unit",
                $"{file}: Most trips take over {ImplausibleMinutes / 60} hours. If the values are seconds or metres, set `scale`."));
        }

        if (ways > 1 && zeros == ways)
        {
            warnings.Add(new(
                "matrix-zeros", $"{file}: Every time is 0. The tool that made it may have had longitude and latitude swapped."));
        }
    }

    private static string? UnitOf(string column)
    {
        var words = Words(column);
        return Has("min", "mins", "minute", "minutes") ? "minutes"
            : Has("s", "sec", "secs", "second", "seconds") ? "seconds"
            : Has("h", "hr", "hrs", "hour", "hours") ? "hours"
            : Has("m", "km", "mi", "ft", "feet", "miles", "meters", "metres", "kilometers", "kilometres", "dist", "distance", "length")
                ? "distances"
            : null;

        bool Has(params string[] names) => words.Intersect(names).Any();
    }

    /// <summary>Splits "Total_Seconds", "timeSec" and "time (s)" alike.</summary>
    private static string[] Words(string column)
    {
        var spaced = new StringBuilder();
        for (var index = 0; index < column.Length; index++)
        {
            spaced.Append(index > 0 && char.IsUpper(column[index]) && char.IsLower(column[index - 1]) ? " " : "");
            spaced.Append(char.IsLetter(column[index]) ? char.ToLowerInvariant(column[index]) : ' ');
        }

        return spaced.ToString().Split(' ', StringSplitOptions.RemoveEmptyEntries);
    }
}
