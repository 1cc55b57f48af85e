using CompLoc.Geo.Projections;
using NetTopologySuite.Geometries;

namespace CompLoc.Geo.Layers;

/// <summary>Brings a layer into WGS 84 degrees, and refuses numbers that cannot be in the system that is claimed for them.</summary>
internal static class Reprojection
{
    private const string SetCrs = "Set `crs` (--crs) to the coordinate system that the numbers are in, such as EPSG:32633.";

    public static FeatureSet ToDegrees(FeatureSet set, CancellationToken cancellation)
    {
        var first = set.Features.FirstOrDefault(feature => feature.Geometry is not null);
        if (first is null)
        {
            return set;
        }

        var text = set.Source.Crs ?? set.Crs;
        var system = text is null ? CoordinateSystem.Wgs84 : CoordinateSystem.Parse(text, set.Source.Name);
        var stray = set.Features.FirstOrDefault(feature => feature.Geometry is { } geometry && !FitsDegrees(geometry.EnvelopeInternal));
        if (system.IsInDegrees && stray is not null)
        {
            throw NotDegrees(set, stray, text is null ? null : system.Name);
        }

        if (system.IsProjected && stray is null)
        {
            throw new InputException(
                set.Describe(first),
                $"The coordinate system is given as {system.Name}, which is projected, but all the coordinates look like degrees, "
                + $"such as {Position(first)}.",
                "Set `crs` (--crs) to EPSG:4326 if they are longitude and latitude.");
        }

        return system.IsWgs84 && (set.Source.Crs is null || set.Crs is null) ? set : Transform(set, system, first, cancellation);
    }

    private static FeatureSet Transform(FeatureSet set, CoordinateSystem system, Feature first, CancellationToken cancellation)
    {
        if (set.Source.Crs is not null && set.Crs is not null && !Agrees(system, set.Crs, first.Geometry!.Coordinate))
        {
            set = set.Warn("crs-overruled", $"The file states another coordinate system. `crs` overrules it with {system.Name}.");
        }

        var filter = new DegreesFilter(system);
        var outside = 0;
        foreach (var feature in set.Features)
        {
            cancellation.ThrowIfCancellationRequested();
            if (feature.Geometry is not { } geometry)
            {
                continue;
            }

            var before = geometry.Coordinate.Copy();
            geometry.Apply(filter);
            if (filter.HasFailed)
            {
                var cause = $"({before.X}, {before.Y}) lies outside the area in which {system.Name} can be converted.";
                throw new InputException(set.Describe(feature), cause, SetCrs);
            }

            outside += system.Covers(new LonLat(geometry.Coordinate.X, geometry.Coordinate.Y)) ? 0 : 1;
        }

        var sample = first.Geometry!.Coordinate;
        if (system.Datum.ShiftAt(new LonLat(sample.X, sample.Y)) is { AccuracyMeters: > 5 } shift)
        {
            set = set.Warn("rough-datum", $"The shift from the datum '{system.Datum.Name}' is good to {shift.AccuracyMeters} m only.");
        }

        return outside == 0 ? set : set.Warn(
            "outside-crs-area",
            $"{outside:N0} of {set.Features.Count:N0} features lie far outside the area that {system.Name} is meant for. "
            + "Check the coordinate system, its unit, and that x is east and y is north.");
    }

    private static bool Agrees(CoordinateSystem system, string stated, Coordinate sample)
    {
        try
        {
            return CoordinateSystem.Parse(stated, "").ToDegrees(sample.X, sample.Y).MetersTo(system.ToDegrees(sample.X, sample.Y)) < 5;
        }
        catch (InputException)
        {
            return false;
        }
    }

    // Shapes that were cut at the antimeridian overshoot it by a rounding error.
    private static bool FitsDegrees(Envelope box) => box.MinX >= -180.01 && box.MaxX <= 180.01 && box.MinY >= -90.01 && box.MaxY <= 90.01;

    private static InputException NotDegrees(FeatureSet set, Feature stray, string? statedName)
    {
        var box = stray.Geometry!.EnvelopeInternal;
        var place = set.Describe(stray);
        if (FitsDegrees(new Envelope(box.MinY, box.MaxY, box.MinX, box.MaxX)))
        {
            return new(
                place,
                $"In {Position(stray)} the latitude is out of range, so longitude and latitude seem to be swapped.",
                "Put the longitude first, or swap `lon` and `lat` in `fields`. If the numbers are projected, set `crs`.");
        }

        if (set.Features.Count(feature => feature.Geometry is { } shape && FitsDegrees(shape.EnvelopeInternal)) * 2 > set.Features.Count)
        {
            return new(
                place,
                $"{Position(stray)} is out of the range of longitude and latitude, which the other features are in.",
                "Correct it: it may have lost its decimal mark, or be in another coordinate system.");
        }

        var claim = statedName is null ? "no coordinate system is stated (by `crs`, or a shapefile's .prj)" : $"{statedName} is in degrees";
        return new(place, $"{Position(stray)} is not longitude and latitude, and {claim}.", SetCrs);
    }

    private static string Position(Feature feature) => $"({feature.Geometry!.Coordinate.X}, {feature.Geometry.Coordinate.Y})";

    private sealed class DegreesFilter(CoordinateSystem system) : IEntireCoordinateSequenceFilter
    {
        public bool HasFailed { get; private set; }

        public bool Done => HasFailed;

        public bool GeometryChanged => true;

        public void Filter(CoordinateSequence seq)
        {
            // A ring may end on the very object that it starts with, which must not be moved twice.
            var moved = new LonLat[seq.Count];
            for (var index = 0; index < moved.Length; index++)
            {
                moved[index] = system.ToDegrees(seq.GetX(index), seq.GetY(index));
                HasFailed |= !(Math.Abs(moved[index].Lon) <= 180.01 && Math.Abs(moved[index].Lat) <= 90.01);
            }

            for (var index = 0; index < moved.Length; index++)
            {
                seq.SetX(index, moved[index].Lon);
                seq.SetY(index, moved[index].Lat);
            }
        }
    }
}
