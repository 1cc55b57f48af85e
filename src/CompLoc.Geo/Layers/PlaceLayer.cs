using System.Collections.ObjectModel;
using CompLoc.Geo.Layers.Text;

namespace CompLoc.Geo.Layers;

/// <summary>The places of one file. Thread-safe.</summary>
public sealed record PlaceLayer(string Name, IReadOnlyList<Place> Places)
{
    public IReadOnlyList<string> Columns { get; init; } = [];

    /// <summary>The column of each role, whether it was given or found by name.</summary>
    public IReadOnlyDictionary<string, string> Fields { get; init; } = ReadOnlyDictionary<string, string>.Empty;

    public IReadOnlyList<InputWarning> Warnings { get; init; } = [];

    public string? Attribution { get; init; }

    internal TableNumbers? Numbers { get; init; }

    /// <summary>A place's own value for a role such as "fixedCost", or null where it has none.</summary>
    public double? Number(Place place, string role)
    {
        var column = ColumnOf(role);
        var value = place.Attributes.GetValueOrDefault(column);
        if (value is null)
        {
            return null;
        }

        var reader = Numbers?[column] ?? NumberColumn.Plain(column);
        return reader.TryRead(value, out var number) ? number : throw reader.Refusal(Describe(place), value);
    }

    /// <summary>A place's own yes or no for a role such as "required", or null where it has none.</summary>
    public bool? Flag(Place place, string role)
    {
        var column = ColumnOf(role);
        if (CellText.Of(place.Attributes.GetValueOrDefault(column)) is not { } text || CellText.IsBlank(text))
        {
            return null;
        }

        return CellText.Flag(text) ?? throw new InputException(
            Describe(place),
            $"'{column}' is {Quote.One(text)}, which is neither yes nor no.",
            "Write true or false, yes or no, or 1 or 0.");
    }

    /// <summary>The file, line and id of a place, as the place of an <see cref="InputException"/>.</summary>
    public string Describe(Place place) => $"{Name}{(place.Line > 0 ? $", line {place.Line}" : "")}, id {Quote.One(place.Id)}";

    private string ColumnOf(string role) =>
        Fields.GetValueOrDefault(role) ?? Numbers?.ColumnNamedLike(role) ?? role;
}
