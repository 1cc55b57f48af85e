namespace CompLoc.Leaflet;

/// <summary>A click on the map, or the drop of a dragged marker. The ids are null where nothing clickable was hit.</summary>
public sealed record MapHit(MapPoint Point, string? LayerId, string? FeatureId);

/// <summary>A layer whose data could not be fetched.</summary>
public sealed record LayerFailure(string LayerId, string Message);
