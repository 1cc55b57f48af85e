using CompLoc.Geo.Layers.Text;

namespace CompLoc.Geo.Layers.Tables;

/// <summary>Steps through the rows of a table that are not blank, without making a string of each cell.</summary>
internal abstract class RowReader
{
    /// <summary>The line or sheet row on which the present row starts.</summary>
    public int Line { get; protected set; }

    /// <summary>The cells of the present row, blank ones included.</summary>
    public int Count { get; protected set; }

    /// <summary>What parts the fields, in a text table.</summary>
    public virtual char? Separator => null;

    /// <summary>Whether the present row runs into the end of the file, with no line end.</summary>
    public virtual bool IsUnterminated => false;

    public abstract bool Next();

    /// <summary>A cell without its padding. It is empty past the row's end, and valid until the next row.</summary>
    public abstract ReadOnlySpan<char> Text(int column);

    /// <summary>A new reader at the start of the same table.</summary>
    public abstract RowReader Restart();

    /// <summary>A cell as an attribute.</summary>
    public virtual object? Value(int column) => Text(column) is { Length: > 0 } text ? CellText.Clean(text) : null;

    /// <summary>The cell's number, where the format itself says that it is one.</summary>
    public virtual double? TypedNumber(int column) => null;

    /// <summary>The number of cells up to the last that is not blank.</summary>
    public int FilledCount()
    {
        var length = Count;
        while (length > 0 && Text(length - 1).IsEmpty)
        {
            length--;
        }

        return length;
    }

    public string[] Cells()
    {
        var cells = new string[FilledCount()];
        for (var column = 0; column < cells.Length; column++)
        {
            cells[column] = CellText.Clean(Text(column));
        }

        return cells;
    }
}
