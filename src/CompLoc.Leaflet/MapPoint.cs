namespace CompLoc.Leaflet;

/// <summary>A spot in WGS 84 degrees.</summary>
public readonly record struct MapPoint(double Lon, double Lat);
