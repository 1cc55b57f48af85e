namespace CompLoc.Geo.Layers;

/// <summary>Spots positions that are valid, but very unlikely to be meant.</summary>
internal static class StrayPlaces
{
    private const double NullIslandDegrees = 2;
    private const double LeastStrayMeters = 100_000;
    private const double StrayFactor = 20;
    private const int SampleSize = 101;

    /// <summary>Whether the layer lies so far from (0, 0) that a point exactly there must be a missing position.</summary>
    public static bool IsFarFromNullIsland(IReadOnlyList<Feature> features)
    {
        var hasOthers = false;
        foreach (var feature in features)
        {
            if (feature.Geometry?.Coordinate is { } at and not { X: 0, Y: 0 })
            {
                hasOthers = true;
                if (Math.Abs(at.X) < NullIslandDegrees && Math.Abs(at.Y) < NullIslandDegrees)
                {
                    return false;
                }
            }
        }

        return hasOthers;
    }

    /// <summary>The places that are many times as far from the layer's middle as a typical one.</summary>
    public static List<Place> Among(List<Place> places)
    {
        var located = places.FindAll(place => place.Location is not null);
        if (located.Count < 3)
        {
            return [];
        }

        var middle = new LonLat(Median(located, at => at.Lon), Median(located, at => at.Lat));
        var reach = Math.Max(LeastStrayMeters, StrayFactor * Median(located, middle.MetersTo));
        return located.FindAll(place => middle.MetersTo(place.Location!.Value) > reach);
    }

    private static double Median(List<Place> places, Func<LonLat, double> measure)
    {
        var sample = new double[Math.Min(SampleSize, places.Count)];
        for (var index = 0; index < sample.Length; index++)
        {
            sample[index] = measure(places[(int)((long)index * places.Count / sample.Length)].Location!.Value);
        }

        Array.Sort(sample);
        return sample[sample.Length / 2];
    }
}
