using System.IO.Compression;
using CompLoc.Geo.Layers;
using CompLoc.Geo.Travel;

namespace CompLoc.Geo.Tests.Layers;

public sealed class LimitTests : LayerTestBase
{
    private const string Table = "lon,lat\n10,50\n";

    [Fact]
    public void A_file_past_the_limit_is_refused_unread()
    {
        var source = Csv(Table);
        using (var file = File.OpenWrite(source.Path))
        {
            file.SetLength(InputLimits.UploadBytes + 1);
        }

        AssertRefusedCheaply(() => Sites(source), "1 GB", mostBytes: 1 << 20);
    }

    [Fact]
    public void Too_many_rows_are_refused_before_they_become_features()
    {
        var source = Csv("lon,lat\n" + string.Concat(Enumerable.Repeat("1,2\n", InputLimits.Features + 1)));

        AssertRefusedCheaply(() => Sites(source), "2,000,000", mostBytes: 20 << 20);
    }

    [Fact]
    public void A_zip_that_would_unpack_too_far_is_refused_unpacked()
    {
        var zip = Zip(("a.csv", Utf8(Table)));
        BitConverter.GetBytes(3_000_000_000).CopyTo(zip, zip.AsSpan().IndexOf("PK\u0001\u0002"u8) + 24);

        AssertRefusedCheaply(() => Sites(Write("a.zip", zip)), "2 GB", mostBytes: 1 << 20);
    }

    [Fact]
    public void A_matrix_past_the_memory_at_hand_is_refused_before_its_file_is_opened()
    {
        var ids = new string[1_000_000];

        AssertRefusedCheaply(
            () => MatrixReader.Read(new LayerSource("none.csv"), 1, ids, ids, Cancellation), "of memory", mostBytes: 1 << 20);
    }

    [Theory]
    [InlineData("{\"features\":[{\"properties\":{\"a\":", "[", "deeper")]
    [InlineData("<kml>", "<Folder>", "deeper")]
    [InlineData("<kml><Placemark>", "<MultiGeometry>", "deeper")]
    [InlineData("wkt\n", "GEOMETRYCOLLECTION(", "WKT")]
    [InlineData("wkt\n", "010700000001000000", "WKT")]
    public void Deep_nesting_is_refused(string start, string level, string cause) =>
        AssertRefused(() => Sites(Write("deep", start + string.Concat(Enumerable.Repeat(level, 100_000)))), cause);

    [Fact]
    public void Archives_nest_two_deep_and_no_more()
    {
        var twice = Zip(("b.zip", Zip(("a.csv", Utf8(Table)))));

        Assert.Single(Sites(Write("a.zip", twice)).Places);
        AssertRefused(() => Sites(Write("a.zip", Zip(("c.zip", twice)))), "too deep");
    }

    [Theory]
    [InlineData("../out.csv")]
    [InlineData("a\\..\\..\\out.csv")]
    [InlineData("/out.csv")]
    [InlineData("C:out.csv")]
    public void No_name_in_a_zip_leads_out_of_its_folder(string name)
    {
        var zip = Write("a.zip", Zip(("fine.csv", Utf8(Table)), (name, Utf8(Table)))).Path;

        Assert.Contains("leads out", Assert.Throws<InputException>(() => SafeZip.Extract(zip, Folder.PathOf("in"), "a.zip")).Cause);
        Assert.Equal([zip], Directory.GetFiles(Folder.Root, "*", SearchOption.AllDirectories));
    }

    [Fact]
    public void A_changed_digit_inside_a_zip_is_noticed()
    {
        var zip = Zip(("a.csv", Utf8(Table)));
        zip[zip.AsSpan().IndexOf("10,50"u8)] = (byte)'2';

        AssertRefused(() => Sites(Write("a.zip", zip)), "'a.csv' is damaged");
    }

    [Fact]
    public void Gzip_is_read_whole_or_not_at_all()
    {
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.NoCompression))
        {
            gzip.Write(Utf8(Table + "11,50\n"));
        }

        Assert.Equal(2, Sites(Write("a.csv.gz", packed.ToArray())).Places.Count);
        AssertRefused(() => Sites(Write("a.csv.gz", packed.ToArray()[..^14])), "cut off");
    }

    private static void AssertRefusedCheaply(Func<object> read, string cause, long mostBytes)
    {
        var before = GC.GetAllocatedBytesForCurrentThread();
        AssertRefused(read, cause);
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, mostBytes);
    }
}
