using CompLoc.Geo.Layers.Text;

namespace CompLoc.Geo.Layers.Tables;

/// <summary>Rows that are in memory already, with their types: a sheet, or the attributes of a layer.</summary>
internal sealed class StoredRows(List<StoredRow> rows) : RowReader
{
    private int index = -1;

    public static StoredRows Of(FeatureSet set) => new(
    [
        new StoredRow(0, [.. set.Columns]),
        .. set.Features.Select(feature => new StoredRow(
            feature.Line > 0 ? feature.Line : feature.Row,
            [.. set.Columns.Select(column => feature.Attributes.GetValueOrDefault(column))])),
    ]);

    public override bool Next()
    {
        if (index + 1 == rows.Count)
        {
            return false;
        }

        index++;
        (Line, Count) = (rows[index].Line, rows[index].Cells.Length);
        return true;
    }

    public override ReadOnlySpan<char> Text(int column) => CellText.Of(Value(column));

    public override object? Value(int column) => column < Count ? rows[index].Cells[column] : null;

    public override double? TypedNumber(int column) => Value(column) as double?;

    public override RowReader Restart() => new StoredRows(rows);
}

internal sealed record StoredRow(int Line, object?[] Cells);
