namespace CompLoc.Geo.Roads;

public enum TravelMode
{
    Car,
    Bike,
    Walk,
}
