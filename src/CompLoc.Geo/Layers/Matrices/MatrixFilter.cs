using CompLoc.Geo.Layers.Tables;

namespace CompLoc.Geo.Layers.Matrices;

/// <summary>Applies <c>where</c> to a matrix's rows as they are read, such as to take one mode from a table of several.</summary>
internal sealed class MatrixFilter
{
    private readonly Table table;
    private readonly string file;
    private readonly Func<bool>[] tests;
    private bool hasPassedAny;

    public MatrixFilter(Table table, LayerSource source)
    {
        (this.table, file) = (table, source.Name);
        tests = [.. source.Where.Select(TestOf)];
    }

    /// <summary>Moves to the table's next row that passes.</summary>
    public bool Next(CancellationToken cancellation)
    {
        while (table.Next())
        {
            cancellation.ThrowIfCancellationRequested();
            if (Array.TrueForAll(tests, passes => passes()))
            {
                hasPassedAny = true;
                return true;
            }
        }

        return hasPassedAny
            ? false
            : throw new InputException(file, "No row passes `where`.", "Loosen the filter, or check its values against the file.");
    }

    private Func<bool> TestOf(FeatureFilter filter)
    {
        var name = ColumnNames.Require(table.Columns, filter.Column, file, "where");
        var column = Array.IndexOf(table.Columns, name);
        var numbers = table.Numbers(name, column);
        return () => table.Rows.Value(column) is var value && filter.Passes(
            value, () => numbers.TryRead(value, out var number) ? number : throw numbers.Refusal(table.Place, value));
    }
}
