using System.Text.Json.Serialization;

namespace CompLoc.Leaflet.Layers;

/// <summary>Sorts a layer's features into classes by the value of <paramref name="Property"/>.</summary>
[JsonPolymorphic(TypeDiscriminatorPropertyName = "kind")]
[JsonDerivedType(typeof(Ramp), "ramp")]
[JsonDerivedType(typeof(Categories), "categories")]
public abstract record Classification(string Property)
{
    /// <summary>An object whose <see cref="Property"/> lists a value for each feature, to use in place of the features' own.</summary>
    public JsonSource? Values { get; init; }
}

/// <summary>Fills by a number, from the first colour for the least to the last for the greatest.</summary>
public sealed record Ramp(string Property, IReadOnlyList<string> Colours) : Classification(Property)
{
    /// <summary>Where each colour after the first begins. Without breaks, the classes hold about equally many features.</summary>
    public IReadOnlyList<double>? Breaks { get; init; }

    public bool IsPercent { get; init; }

    /// <summary>Follows the value in a tooltip.</summary>
    public string? Unit { get; init; }
}

public sealed record Categories(string Property, IReadOnlyList<Category> Items) : Classification(Property);

public sealed record Category(IReadOnlyList<string> Values, ShapeStyle Style)
{
    /// <summary>Shown in the tooltip of the category's features.</summary>
    public string? Label { get; init; }
}
