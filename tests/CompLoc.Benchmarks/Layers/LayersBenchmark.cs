using System.Diagnostics;
using System.Globalization;
using System.Text.Json;
using CompLoc.Geo.Layers;
using CompLoc.Geo.Travel;
using NetTopologySuite.Features;
using NetTopologySuite.IO.Converters;
using nietras.SeparatedValues;

namespace CompLoc.Benchmarks.Layers;

/// <summary>
/// Reads files the size of the sample city's, and ten times that, beside a library that only parses them and checks nothing.
/// </summary>
internal static class LayersBenchmark
{
    private const int Cells = 2_415, Streets = 12_182, TableRows = 10_000, MatrixOrigins = 820, MatrixSites = 50, Rounds = 5;

    private static readonly JsonSerializerOptions PeerOptions = new() { Converters = { new GeoJsonConverterFactory() } };

    public static void Run(TextWriter output)
    {
        var folder = Directory.CreateTempSubdirectory("comploc-benchmark-");
        var path = Path.Combine(folder.FullName, "layer");
        try
        {
            output.WriteLine("| File | MB | CompLoc ms | Peer | Peer ms | Ratio | CompLoc MB allocated | Peer MB allocated |");
            output.WriteLine("|---|--:|--:|---|--:|--:|--:|--:|");
            foreach (var times in (int[])[1, 10])
            {
                var source = new LayerSource(path);
                LayerFiles.WriteCells(path, Cells * times);
                Compare(
                    $"GeoJSON, {Cells * times:N0} cells",
                    () => PlaceReader.Read(source, PlaceKind.Demand),
                    "GeoJSON4STJ",
                    () => ReadJson(path));
                LayerFiles.WriteStreets(path, Streets * times);
                Compare($"GeoJSON, {Streets * times:N0} streets", () => FeatureReader.Read(source), "GeoJSON4STJ", () => ReadJson(path));
                LayerFiles.WritePoints(path, TableRows * times);
                Compare(
                    $"CSV, {TableRows * times:N0} points", () => PlaceReader.Read(source, PlaceKind.Demand), "Sep", () => ReadPoints(path));
                var (origins, sites) = LayerFiles.WriteMatrix(path, MatrixOrigins * times, MatrixSites);
                var pairs = origins.Length * sites.Length;
                Compare(
                    $"Matrix, {pairs:N0} rows",
                    () => MatrixReader.Read(source, 1, origins, sites),
                    "Sep",
                    () => ReadMatrix(path, origins, sites));
            }
        }
        finally
        {
            folder.Delete(recursive: true);
        }

        void Compare(string file, Func<object> read, string peerName, Func<object> readByPeer)
        {
            var (ours, peer) = (Measure(read), Measure(readByPeer));
            output.WriteLine(string.Create(
                CultureInfo.InvariantCulture,
                $"| {file} | {new FileInfo(path).Length / 1e6:0.0} | {ours.Milliseconds:0} | {peerName} | {peer.Milliseconds:0} "
                + $"| {ours.Milliseconds / peer.Milliseconds:0.00} | {ours.Megabytes:0.0} | {peer.Megabytes:0.0} |"));
        }
    }

    /// <summary>The best of several rounds, after half a second in which the runtime compiles the code fully.</summary>
    private static (double Milliseconds, double Megabytes) Measure(Func<object> read)
    {
        for (var warming = Stopwatch.StartNew(); warming.ElapsedMilliseconds < 500;)
        {
            read();
        }

        var (best, allocated) = (double.PositiveInfinity, 0L);
        for (var round = 0; round < Rounds; round++)
        {
            GC.Collect();
            var (before, clock) = (GC.GetAllocatedBytesForCurrentThread(), Stopwatch.StartNew());
            read();
            (best, allocated) = (Math.Min(best, clock.Elapsed.TotalMilliseconds), GC.GetAllocatedBytesForCurrentThread() - before);
        }

        return (best, allocated / 1e6);
    }

    private static FeatureCollection ReadJson(string path) =>
        JsonSerializer.Deserialize<FeatureCollection>(File.ReadAllBytes(path), PeerOptions)!;

    private static List<(string Id, double Lon, double Lat, double Demand)> ReadPoints(string path)
    {
        using var rows = Sep.Reader().FromFile(path);
        var points = new List<(string, double, double, double)>();
        foreach (var row in rows)
        {
            points.Add((row[0].ToString(), row[1].Parse<double>(), row[2].Parse<double>(), row[3].Parse<double>()));
        }

        return points;
    }

    private static double[,] ReadMatrix(string path, string[] originIds, string[] siteIds)
    {
        var origins = originIds.Index().ToDictionary(id => id.Item, id => id.Index).GetAlternateLookup<ReadOnlySpan<char>>();
        var sites = siteIds.Index().ToDictionary(id => id.Item, id => id.Index).GetAlternateLookup<ReadOnlySpan<char>>();
        var minutes = new double[siteIds.Length, originIds.Length];
        using var rows = Sep.Reader().FromFile(path);
        foreach (var row in rows)
        {
            minutes[sites[row[1].Span], origins[row[0].Span]] = row[2].Parse<double>();
        }

        return minutes;
    }
}
