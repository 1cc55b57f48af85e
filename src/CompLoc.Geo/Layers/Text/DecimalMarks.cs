namespace CompLoc.Geo.Layers.Text;

/// <summary>Weighs the evidence for a column's decimal mark. NUL stands for no answer.</summary>
internal static class DecimalMarks
{
    public static char Stated(LayerSource source) => source.DecimalMark switch
    {
        null => '\0',
        "." or "point" => '.',
        "," or "comma" => ',',
        var other => throw new InputException(source.Name, $"`decimalMark` is {Quote.One(other)}.", "Set it to \".\" or \",\"."),
    };

    /// <param name="column">The column's cells, some of which are like 1.234 or 1,234.</param>
    /// <param name="otherCells">Cells from the rest of the file.</param>
    /// <param name="separator">What parts the fields, in a text table.</param>
    public static char Infer(IEnumerable<string> column, IEnumerable<string> otherCells, char? separator)
    {
        var written = '\0';
        bool hasBareInteger = false, hasTrailingZero = false, hasBothMarks = false;
        foreach (var cell in column)
        {
            var readings = NumberText.Parse(cell);
            if (readings.ProvenMark != '\0')
            {
                return readings.ProvenMark;
            }

            if (readings.IsAmbiguous)
            {
                var own = cell.Contains(',') ? ',' : '.';
                hasBothMarks |= written != '\0' && written != own;
                hasTrailingZero |= cell.EndsWith('0');
                written = own;
            }
            else
            {
                hasBareInteger |= readings.IsNumber && readings.WithPoint != 0;
            }
        }

        // Decimals come padded (980.000, 1.250) or trimmed (980, 1.25). Only thousands give both 980 and 1.250.
        var looksGrouped = hasBareInteger && hasTrailingZero;
        var elsewhere = Unanimous(otherCells);
        return (written, elsewhere) switch
        {
            _ when hasBothMarks => '\0',
            ('.', ',') or (',', '.') => elsewhere,
            (',', '\0') => looksGrouped && separator != ';' ? '.' : '\0',
            ('.', '\0') when separator == ';' => '\0',
            _ => looksGrouped ? '\0' : written,
        };
    }

    private static char Unanimous(IEnumerable<string> cells) =>
        cells.Select(cell => NumberText.Parse(cell).ProvenMark).Where(mark => mark != '\0').Distinct().ToList() is [var only] ? only : '\0';
}
