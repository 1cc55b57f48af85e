using ProjNet.CoordinateSystems;
using ProjNet.CoordinateSystems.Transformations;

namespace CompLoc.Geo.Projections;

/// <summary>
/// The methods that ProjNET gets right. It is given the bare projection: units, scale, false origin, prime meridian and datum,
/// where its silent errors lie, are dealt with outside it.
/// </summary>
internal static class ProjNetProjection
{
    public static Projection.Inverse Inverse(ProjectionParameters given)
    {
        var transform = Create(given);
        return (east, north) =>
        {
            try
            {
                var (lon, lat) = transform.Transform(east, north);
                return (double.DegreesToRadians(lon), double.DegreesToRadians(lat));
            }
            catch (Exception fault) when (fault.GetType() == typeof(Exception) || fault is ArgumentException)
            {
                // This is how it reports a position that the projection does not have.
                return (double.NaN, double.NaN);
            }
        };
    }

    private static MathTransform Create(ProjectionParameters given)
    {
        var method = given.Method switch
        {
            ProjectionMethod.LambertConic => "lambert_conformal_conic_2sp",
            ProjectionMethod.Albers => "albers",
            ProjectionMethod.LambertAzimuthal => "lambert_azimuthal_equal_area",
            ProjectionMethod.ObliqueStereographic => "oblique_stereographic",
            ProjectionMethod.Cassini => "cassini_soldner",
            ProjectionMethod.Polyconic => "polyconic",
            ProjectionMethod.Krovak or ProjectionMethod.KrovakSouthWest => "krovak",
            _ => throw new ArgumentOutOfRangeException(nameof(given), given.Method, "ProjNET is not used for this method."),
        };

        // A conic with one standard parallel is one whose two coincide.
        var parallel = given.Parallel1 ?? given.Latitude;
        List<ProjectionParameter> parameters =
        [
            new("latitude_of_origin", given.Latitude), new("latitude_of_center", given.Latitude),
            new("central_meridian", 0), new("longitude_of_center", 0),
            new("standard_parallel_1", parallel), new("standard_parallel_2", given.Parallel2 ?? parallel),
            new("pseudo_standard_parallel_1", parallel), new("azimuth", given.Azimuth),
            new("scale_factor", 1), new("false_easting", 0), new("false_northing", 0),
        ];

        var factory = new CoordinateSystemFactory();
        var ellipsoid = factory.CreateEllipsoid("own", given.Ellipsoid.AxisMeters, given.Ellipsoid.PolarAxisMeters, LinearUnit.Metre);
        var (eastward, northward) = (new AxisInfo("x", AxisOrientationEnum.East), new AxisInfo("y", AxisOrientationEnum.North));
        var datum = factory.CreateHorizontalDatum("own", DatumType.HD_Geocentric, ellipsoid, null);
        var geographic = factory.CreateGeographicCoordinateSystem(
            "own", AngularUnit.Degrees, datum, PrimeMeridian.Greenwich, eastward, northward);
        var projection = factory.CreateProjection(method, method, parameters);
        var projected = factory.CreateProjectedCoordinateSystem("own", geographic, projection, LinearUnit.Metre, eastward, northward);
        return new CoordinateTransformationFactory().CreateFromCoordinateSystems(projected, geographic).MathTransform;
    }
}
