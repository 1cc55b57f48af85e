namespace CompLoc.Benchmarks.Layers;

/// <summary>Writes seeded files with the columns, digits and vertex counts of the sample city's.</summary>
internal static class LayerFiles
{
    private const double CellDegrees = 0.0025;

    public static void WriteCells(string path, int count) => WriteFeatures(path, count, (index, random) =>
    {
        var (x, y) = Position(random);
        var ring = Line([(x, y), (x + CellDegrees, y), (x + CellDegrees, y + CellDegrees), (x, y + CellDegrees), (x, y)]);
        return ($"\"id\":\"cell-{index}\",\"demand\":{random.Next(200)}", "Polygon", $"[{ring}]");
    });

    public static void WriteStreets(string path, int count) => WriteFeatures(path, count, (index, random) => (
        $"\"highway\":\"residential\",\"name\":\"Calle Pérez {index % 3000}\"" + (index % 3 == 0 ? ",\"oneway\":\"yes\"" : ""),
        "LineString",
        Line(Enumerable.Range(0, random.Next(2, 12)).Select(_ => Position(random)))));

    public static void WritePoints(string path, int count)
    {
        var random = new Random(1);
        var rows = Enumerable.Range(0, count).Select(index => (Index: index, At: Position(random)))
            .Select(row => $"d{row.Index},{row.At.X:0.######},{row.At.Y:0.######},{random.NextDouble() * 5:0.##}");
        File.WriteAllLines(path, rows.Prepend("id,lon,lat,demand"));
    }

    public static (string[] Origins, string[] Sites) WriteMatrix(string path, int originCount, int siteCount)
    {
        var random = new Random(1);
        string[] origins = [.. Enumerable.Range(0, originCount).Select(index => $"d{index}")];
        string[] sites = [.. Enumerable.Range(0, siteCount).Select(index => $"s{index}")];
        var rows = sites.SelectMany(site => origins.Select(origin => $"{origin},{site},{random.NextDouble() * 30:0.####}"));
        File.WriteAllLines(path, rows.Prepend("from,to,minutes"));
        return (origins, sites);
    }

    private static void WriteFeatures(string path, int count, Func<int, Random, (string Properties, string Type, string Coordinates)> make)
    {
        var random = new Random(1);
        var features = Enumerable.Range(0, count).Select(index => make(index, random)).Select(feature =>
            $$$"""{"type":"Feature","properties":{{{{feature.Properties}}}},"""
            + $$$""" "geometry":{"type":"{{{feature.Type}}}","coordinates":{{{feature.Coordinates}}}}}""");
        File.WriteAllText(path, $$"""{"type":"FeatureCollection","features":[{{string.Join(",\n", features)}}]}""");
    }

    private static (double X, double Y) Position(Random random) =>
        (-56.3 + (random.NextDouble() * 0.3), -34.9 + (random.NextDouble() * 0.2));

    private static string Line(IEnumerable<(double X, double Y)> points) =>
        $"[{string.Join(',', points.Select(point => $"[{point.X:0.######},{point.Y:0.######}]"))}]";
}
