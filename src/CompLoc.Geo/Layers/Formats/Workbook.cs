using System.Globalization;
using System.IO.Compression;
using System.Text;
using CompLoc.Geo.Layers.Tables;
using CompLoc.Geo.Layers.Text;
using ExcelDataReader;

namespace CompLoc.Geo.Layers.Formats;

/// <summary>Reads one sheet of an Excel workbook. Without <c>layer</c> it is the one visible sheet that holds a fitting table.</summary>
internal static class Workbook
{
    private const int ScoutedRows = 50, BytesPerCell = 32;

    public static LayerContent Read(LayerRequest request)
    {
        var source = request.Source;
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        using var file = WithErrorsAsText(TextFile.ReadBytes(request.Path, source.Name));
        using var book = Open(file, source.Name);
        var (names, fits) = (new List<string>(), new List<int>());
        do
        {
            names.Add(book.Name);
            fits.Add(book.ResultsCount == 1 ? 0 : Fit(book, request));
        }
        while (book.NextResult());

        var name = request.Choose(names, [.. names.Where((_, sheet) => fits[sheet] == fits.Max())], "sheet");
        for (book.Reset(); book.Name != name && book.NextResult();)
        {
        }

        var others = names.Where((other, sheet) => other != name && fits[sheet] > 0).ToList();
        var table = new Table(new StoredRows(ReadRows(book, int.MaxValue, request)), source);
        if (request.Layer is null && others.Count > 0)
        {
            var guess = $"The sheet {Quote.One(name)} is read, and not {Quote.List(others)}.";
            table.Warnings.Add(new("guessed-layer", $"{source.Name}: {guess} To change that, set `layer`."));
        }

        return new LayerContent(table) { Layers = names.Count > 1 ? names : [] };
    }

    /// <summary>The library reads #DIV/0! as an empty cell, which would let a site's default cost stand in for it unseen.</summary>
    private static MemoryStream WithErrorsAsText(byte[] workbook)
    {
        if (workbook is not [(byte)'P', (byte)'K', ..])
        {
            return new MemoryStream(workbook);
        }

        var copy = new MemoryStream();
        copy.Write(workbook);
        using (var zip = new ZipArchive(copy, ZipArchiveMode.Update, leaveOpen: true))
        using (var original = new ZipArchive(new MemoryStream(workbook)))
        {
            foreach (var sheet in original.Entries.Where(entry => entry.FullName.StartsWith("xl/worksheets/", StringComparison.Ordinal)))
            {
                using var reader = new StreamReader(sheet.Open());
                if (reader.ReadToEnd() is var xml && xml.Contains(" t=\"e\"", StringComparison.Ordinal))
                {
                    zip.GetEntry(sheet.FullName)!.Delete();
                    using var writer = new StreamWriter(zip.CreateEntry(sheet.FullName, CompressionLevel.Fastest).Open());
                    writer.Write(xml.Replace(" t=\"e\"", " t=\"str\"", StringComparison.Ordinal));
                }
            }
        }

        copy.Position = 0;
        return copy;
    }

    private static IExcelDataReader Open(Stream file, string name)
    {
        try
        {
            return ExcelReaderFactory.CreateReader(file, new ExcelReaderConfiguration { LeaveOpen = true });
        }
        catch (ExcelDataReader.Exceptions.InvalidPasswordException fault)
        {
            throw new InputException(name, "The workbook is protected by a password.", "Save a copy without one.", fault);
        }
    }

    /// <summary>2 for a table with known headings, 1 for any other table, 0 for notes, and -1 for an empty or hidden sheet.</summary>
    private static int Fit(IExcelDataReader sheet, LayerRequest request)
    {
        var rows = ReadRows(sheet, ScoutedRows, request).ConvertAll(row => Array.ConvertAll(row.Cells, cell => CellText.Of(cell) ?? ""));
        return rows.Count == 0 || sheet.VisibleState is "hidden" or "veryhidden" ? -1
            : rows.Exists(row => TableHeader.KnownHeadings(row, request.Source) > 1) ? 2
            : rows.Count(row => row.Length > 1 && row.Any(TableHeader.IsNumber)) > 1 ? 1
            : 0;
    }

    private static List<StoredRow> ReadRows(IExcelDataReader sheet, int most, LayerRequest request)
    {
        InputLimits.RequireMemory(
            request.Source.Name,
            (long)sheet.RowCount * sheet.FieldCount * BytesPerCell,
            $"The sheet {Quote.One(sheet.Name)}, of {sheet.RowCount:N0} rows by {sheet.FieldCount:N0} columns,",
            "Copy the table to a new workbook, without any stray cells far from it.");
        var rows = new List<StoredRow>();
        while (rows.Count < most && sheet.Read())
        {
            request.Cancellation.ThrowIfCancellationRequested();
            var cells = new object?[sheet.FieldCount];
            for (var column = 0; column < cells.Length; column++)
            {
                cells[column] = ValueOf(sheet, column);
            }

            if (Array.Exists(cells, cell => cell is not null))
            {
                rows.Add(new StoredRow(sheet.Depth + 1, cells));
            }
        }

        // A table need not start in column A.
        var margin = rows.Count == 0 ? 0 : rows.Min(row => Array.FindIndex(row.Cells, cell => cell is not null));
        return margin == 0 ? rows : rows.ConvertAll(row => row with { Cells = row.Cells[margin..] });
    }

    private static object? ValueOf(IExcelDataReader sheet, int column) => sheet.GetValue(column) switch
    {
        null => null,
        string text => CellText.Clean(text) is { Length: > 0 } clean ? clean : null,
        double number => AsShown(number, sheet.GetNumberFormatString(column)),
        int whole => AsShown(whole, sheet.GetNumberFormatString(column)),
        bool flag => flag,
        DateTime date => CellText.OfDate(date),
        var other => Convert.ToString(other, CultureInfo.InvariantCulture),
    };

    /// <summary>A postcode or tract is often the number 101 under the format 00000, and is meant as the text that it shows.</summary>
    private static object AsShown(double number, string? format) =>
        format is ['0', '0', ..] && !format.AsSpan().ContainsAnyExcept('0') && double.IsInteger(number)
            ? number.ToString(format, CultureInfo.InvariantCulture)
            : double.IsFinite(number) ? number : "NaN";
}
