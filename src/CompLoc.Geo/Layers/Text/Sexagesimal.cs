using System.Globalization;

namespace CompLoc.Geo.Layers.Text;

/// <summary>Reads angles as people copy them from maps: 51°30'26.5"N, W 0° 7.66', 51.5 N.</summary>
internal static class Sexagesimal
{
    private static readonly char[] Marks = ['°', 'º', '\'', '′', '’', '"', '″', '”', ' ', ':'];

    /// <param name="text">The cell.</param>
    /// <param name="hemispheres">The positive and the negative letter of this axis: "NS" or "EW".</param>
    public static double? Parse(string text, string hemispheres)
    {
        var bare = text.ToUpperInvariant().Trim(hemispheres[0], hemispheres[1], ' ');
        var letters = text.ToUpperInvariant().Where(hemispheres.Contains).ToList();
        var hasMinus = bare.StartsWith('-');
        var parts = bare[(hasMinus ? 1 : 0)..].Split(Marks, StringSplitOptions.RemoveEmptyEntries);
        if (parts.Length is 0 or > 3 || letters.Count > (hasMinus ? 0 : 1) || (letters.Count == 0 && !text.AsSpan().ContainsAny('°', 'º')))
        {
            return null;
        }

        var degrees = 0.0;
        for (var index = 0; index < parts.Length; index++)
        {
            var style = index == parts.Length - 1 ? NumberStyles.AllowDecimalPoint : NumberStyles.None;
            if (!double.TryParse(parts[index].Replace(',', '.'), style, CultureInfo.InvariantCulture, out var part)
                || !(part <= (index == 0 ? 180 : 60)))
            {
                return null;
            }

            degrees += part / Math.Pow(60, index);
        }

        return hasMinus || letters.Contains(hemispheres[1]) ? -degrees : degrees;
    }
}
