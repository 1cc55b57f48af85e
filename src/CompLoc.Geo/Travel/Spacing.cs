namespace CompLoc.Geo.Travel;

/// <summary>The distance between generated candidates.</summary>
internal static class Spacing
{
    private const double LeastMeters = 10;

    public static void Check(double spacingMeters)
    {
        if (!double.IsFinite(spacingMeters) || spacingMeters < LeastMeters)
        {
            throw new InputException(
                "layers.candidates.spacingMeters",
                $"Candidates cannot be {spacingMeters} m apart.",
                $"Give the spacing in metres, {LeastMeters} or more.");
        }
    }
}
