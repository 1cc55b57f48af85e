using CompLoc.Geo.Layers.Text;

namespace CompLoc.Geo.Layers.Tables;

/// <summary>Finds the row of headings beneath any title, export details or group names.</summary>
internal static class TableHeader
{
    public static int KnownHeadings(string[] row, LayerSource source) =>
        row.Where(cell => cell.Length is > 0 and < 64 && !char.IsAsciiDigit(cell[0]) && ColumnNames.IsHeading(cell, source)).Distinct()
            .Count();

    /// <summary>The index of the header among a table's first rows.</summary>
    public static int Find(List<string[]> rows, LayerSource source)
    {
        var filled = rows.ConvertAll(row => row.Count(cell => cell.Length > 0)).ToArray();
        var sorted = (int[])filled.Clone();
        Array.Sort(sorted);
        var typical = sorted[sorted.Length / 2];
        var (best, bestKnown) = (-1, 0);
        for (var index = 0; index < rows.Count; index++)
        {
            var known = KnownHeadings(rows[index], source);
            var hasNumber = rows[index].Any(IsNumber);
            if (known > bestKnown && (known > 1 || (filled[index] >= typical && !hasNumber)))
            {
                (best, bestKnown) = (index, known);
            }

            if (best >= 0 && index > best && hasNumber && filled[index] >= typical)
            {
                break;
            }
        }

        // The corner above a column of row names is often blank.
        return best >= 0 ? best : Array.FindIndex(filled, count => count >= Math.Max(Math.Min(typical, 2), typical - 1));
    }

    /// <summary>Whether the row beneath the header has words wherever the rows below have numbers, as units and labels do.</summary>
    public static bool IsUnitsRow(string[] row, List<string[]> below)
    {
        var (words, bracketed) = (0, 0);
        for (var column = 0; column < row.Length && below.Count > 0; column++)
        {
            var cell = row[column];
            if (IsNumber(cell) || (cell is [>= '0' and <= '9', ..] && cell.Contains('°')))
            {
                return false;
            }

            if (!CellText.IsBlank(cell) && below.Count(other => column < other.Length && IsNumber(other[column])) * 2 > below.Count)
            {
                words++;
                bracketed += cell[0] is '(' or '[' ? 1 : 0;
            }
        }

        return words > 1 || bracketed > 0 || (words == 1 && row[0].Length == 0);
    }

    public static bool IsNumber(string cell) => NumberText.Parse(cell).IsNumber;
}
