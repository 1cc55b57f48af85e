using System.Numerics;

namespace CompLoc.Geo.Projections;

/// <summary>
/// Krüger's series, which holds thousands of kilometres from the central meridian. ProjNET's series is for one zone only.
/// </summary>
internal static class TransverseMercator
{
    public static Projection.Inverse Inverse(ProjectionParameters parameters)
    {
        var ellipsoid = parameters.Ellipsoid;
        var n = ellipsoid.Flattening / (2 - ellipsoid.Flattening);
        var (n2, n3) = (n * n, n * n * n);
        var radius = ellipsoid.AxisMeters / (1 + n) * (1 + (n2 / 4) + (n2 * n2 / 64));
        double[] forward = [(n / 2) - (2 * n2 / 3) + (5 * n3 / 16), (13 * n2 / 48) - (3 * n3 / 5), 61 * n3 / 240];
        double[] backward = [(n / 2) - (2 * n2 / 3) + (37 * n3 / 96), (n2 / 48) + (n3 / 15), 17 * n3 / 480];
        var conformalOrigin = Math.Atan(Math.Sinh(ellipsoid.Isometric(double.DegreesToRadians(parameters.Latitude))));
        var origin = conformalOrigin + Series(forward, conformalOrigin).Real;
        return (east, north) =>
        {
            var onEllipsoid = new Complex(origin + (north / radius), east / radius);
            var onSphere = onEllipsoid - Series(backward, onEllipsoid);
            var isometric = Math.Atanh(Math.Sin(onSphere.Real) / Math.Cosh(onSphere.Imaginary));

            // Past a pole the formulas wrap round, and would give a likely place for impossible numbers.
            return Math.Abs(onSphere.Real) > Math.PI / 2 || Math.Abs(onSphere.Imaginary) > 1.5
                ? (double.NaN, double.NaN)
                : (Math.Atan2(Math.Sinh(onSphere.Imaginary), Math.Cos(onSphere.Real)), ellipsoid.FromIsometric(isometric));
        };
    }

    private static Complex Series(double[] terms, Complex angle) =>
        (terms[0] * Complex.Sin(2 * angle)) + (terms[1] * Complex.Sin(4 * angle)) + (terms[2] * Complex.Sin(6 * angle));
}
