namespace CompLoc.Core.Fronts;

internal static class Thinning
{
    /// <summary>Evenly spaced items, the first and last among them; the list itself if it is short enough.</summary>
    public static List<T> Thin<T>(this List<T> items, int most)
    {
        if (items.Count <= most)
        {
            return items;
        }

        var kept = new List<T>(most);
        for (long k = 0; k < most; k++)
        {
            kept.Add(items[(int)(k * (items.Count - 1) / (most - 1))]);
        }

        return kept;
    }
}
