using CompLoc.Geo.Layers.Tables;
using CompLoc.Geo.Layers.Text;

namespace CompLoc.Geo.Layers.Matrices;

/// <summary>Fills a matrix from a table's cells, and refuses values that contradict each other or cannot be times.</summary>
internal sealed class MatrixCells
{
    private readonly Table table;
    private readonly string file;
    private readonly MatrixIds origins, sites;
    private readonly double scale;
    private readonly double[][] minutesBySite;
    private int blanks, firstBlankLine, repeats, firstRepeatLine;

    public MatrixCells(Table table, string file, MatrixIds origins, MatrixIds sites, double scale)
    {
        (this.table, this.file, this.origins, this.sites, this.scale) = (table, file, origins, sites, scale);
        minutesBySite = new double[sites.Count][];
        for (var site = 0; site < sites.Count; site++)
        {
            // NaN marks a pair that has had no row yet.
            minutesBySite[site] = GC.AllocateUninitializedArray<double>(origins.Count);
            Array.Fill(minutesBySite[site], double.NaN);
        }
    }

    /// <summary>Takes a pair's value from a column of the table's present row.</summary>
    public void Set(int origin, int site, int column, NumberColumn numbers)
    {
        var value = table.Rows.TypedNumber(column);
        if (value is null && (!numbers.TryRead(table.Rows.Text(column), out value) || value is null))
        {
            value = NoWay(origin, site, column, numbers);
        }

        var minutes = value.GetValueOrDefault() * scale;
        ref var cell = ref minutesBySite[site][origin];
        if (!(minutes >= 0) || !double.IsNaN(cell))
        {
            RequireHarmlessRepeat(origin, site, cell, minutes);
        }

        cell = minutes;
    }

    public double[][] Finish()
    {
        var hasWay = false;
        foreach (var column in minutesBySite)
        {
            for (var origin = 0; origin < column.Length; origin++)
            {
                column[origin] = double.IsNaN(column[origin]) ? double.PositiveInfinity : column[origin];
                hasWay |= column[origin] != double.PositiveInfinity;
            }
        }

        if (!hasWay && origins.Count > 0 && sites.Count > 0)
        {
            throw new InputException(file, "No pair of a demand point and a site has a time.", "Check the columns named in `fields`.");
        }

        Warn("matrix-blanks", blanks, firstBlankLine, "have no time, and are taken to have no way");
        Warn("matrix-duplicates", repeats, firstRepeatLine, "are duplicates with the same time, and count once");
        return minutesBySite;
    }

    private double NoWay(int origin, int site, int column, NumberColumn numbers)
    {
        var text = table.Rows.Text(column).ToString();
        if (text.ToLowerInvariant() is "inf" or "infinity" or "∞")
        {
            return double.PositiveInfinity;
        }

        if (!CellText.IsBlank(text) && text.ToLowerInvariant() is not ("nan" or "n/a" or "#n/a" or "-"))
        {
            throw numbers.Refusal(Describe(origin, site), text);
        }

        firstBlankLine = blanks++ == 0 ? table.Rows.Line : firstBlankLine;
        return double.PositiveInfinity;
    }

    private void RequireHarmlessRepeat(int origin, int site, double earlier, double minutes)
    {
        if (!(minutes >= 0))
        {
            throw new InputException(
                Describe(origin, site),
                $"The time is negative ({minutes / scale:G10}).",
                "Correct it. Where there is no way, leave the pair out.");
        }

        if (earlier != minutes)
        {
            throw new InputException(
                Describe(origin, site),
                $"The pair is a duplicate with another time: {minutes / scale:G10} here, and {earlier / scale:G10} above.",
                "Keep one row for each pair.");
        }

        firstRepeatLine = repeats++ == 0 ? table.Rows.Line : firstRepeatLine;
    }

    private string Describe(int origin, int site) => $"{table.Place}, from {Quote.One(origins[origin])} to {Quote.One(sites[site])}";

    private void Warn(string code, int count, int line, string what)
    {
        if (count > 0)
        {
            table.Warnings.Add(new(code, $"{file}: Some pairs ({count:N0}, the first on line {line}) {what}."));
        }
    }
}
