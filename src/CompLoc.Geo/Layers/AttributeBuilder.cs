using System.Runtime.InteropServices;
using CompLoc.Geo.Layers.Text;

namespace CompLoc.Geo.Layers;

/// <summary>Gathers rows for formats in which each feature names its own attributes, and lists the names that it has seen.</summary>
internal sealed class AttributeBuilder
{
    private readonly Dictionary<string, Column> known = new(StringComparer.Ordinal);
    private readonly List<string> keys = [];
    private readonly List<object?> values = [];
    private string[] lastKeys = [];
    private int row = 1;

    public List<string> Columns { get; } = [];

    /// <summary>Adds an attribute to the row. A name that the row has already is numbered, so that no value is lost.</summary>
    public void Add(ReadOnlySpan<char> name, object? value)
    {
        var column = Find(name);
        if (column.LastRow == row)
        {
            Add(ColumnNames.Repeat(column.Name, ++column.Repeats), value);
            return;
        }

        (column.LastRow, column.Repeats) = (row, 1);
        keys.Add(column.Name);
        values.Add(value);
    }

    public AttributeRow TakeRow()
    {
        if (!CollectionsMarshal.AsSpan(keys).SequenceEqual(lastKeys))
        {
            lastKeys = [.. keys];
        }

        var taken = new AttributeRow(lastKeys, [.. values]);
        keys.Clear();
        values.Clear();
        row++;
        return taken;
    }

    private Column Find(ReadOnlySpan<char> name)
    {
        if (known.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(name, out var column))
        {
            return column;
        }

        var clean = CellText.Clean(name);
        if (!known.TryGetValue(clean, out column))
        {
            known[clean] = column = new Column(clean);
            Columns.Add(clean);
        }

        return known[name.ToString()] = column;
    }

    private sealed class Column(string name)
    {
        public string Name { get; } = name;

        public int LastRow { get; set; }

        public int Repeats { get; set; }
    }
}
