using System.Collections.ObjectModel;
using NetTopologySuite.Geometries;

namespace CompLoc.Geo.Layers;

public enum PlaceKind
{
    Demand,
    Sites,
}

/// <summary>A demand point or a site. It lacks a location only in a study with its own travel matrix.</summary>
public sealed record Place(string Id, string? Name, LonLat? Location)
{
    /// <summary>The value of the demand column, before any scale.</summary>
    public double Demand { get; init; }

    /// <summary>The polygon, in degrees, that the location stands for.</summary>
    public Geometry? Shape { get; init; }

    /// <summary>Found in any letter case. Each is a string, a double, a bool or null.</summary>
    public IReadOnlyDictionary<string, object?> Attributes { get; init; } = ReadOnlyDictionary<string, object?>.Empty;

    /// <summary>The line or sheet row on which it starts; 0 if there is none.</summary>
    public int Line { get; init; }
}
