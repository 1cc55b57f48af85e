using System.Globalization;
using CompLoc.Geo.Layers;
using CompLoc.Geo.Layers.Text;

namespace CompLoc.Geo.Tests.Layers;

public sealed class NumberTests : LayerTestBase
{
    [Theory]
    [InlineData("1,234.5", 1234.5)]
    [InlineData("1.234,5", 1234.5)]
    [InlineData("1\u00A0234,5", 1234.5)]
    [InlineData("1\u202F234", 1234)]
    [InlineData("1'234.5", 1234.5)]
    [InlineData("1.234.567", 1234567)]
    [InlineData("12,34,567", 1234567)]
    [InlineData("0,125", 0.125)]
    [InlineData("1234,567", 1234.567)]
    [InlineData("1,5E3", 1500)]
    [InlineData("\u22122.5", -2.5)]
    [InlineData("(2.5)", -2.5)]
    [InlineData("2.5-", -2.5)]
    [InlineData("１２．５", 12.5)]
    [InlineData("$1,200.00", 1200)]
    public void A_number_with_one_meaning_gets_it(string text, double expected)
    {
        Assert.True(new NumberColumn("n", '\0', null).TryRead(text, out var number));
        Assert.Equal(expected, number);
    }

    [Theory]
    [InlineData("1,2,3")]
    [InlineData("12 34")]
    [InlineData("01.02.2024")]
    [InlineData("10-20")]
    [InlineData("5%")]
    [InlineData("<5")]
    [InlineData("about 12")]
    [InlineData("1e999")]
    [InlineData("Infinity")]
    public void Other_text_is_no_number(string text) => Assert.False(NumberText.Parse(text).IsNumber);

    [Theory]
    [InlineData(';', "10", "1.234", "2.5", 1.234)] // by the column
    [InlineData(';', "10", "1.234", "2,5", 1234)]
    [InlineData(';', "10,5", "1.234", "2", 1234)] // by the rest of the file
    [InlineData(';', "10,5", "1,234", "2", 1.234)]
    [InlineData(',', "10.5", "1,234", "2", 1234)]
    [InlineData(',', "10", "1.234", "2", 1.234)] // by the separator
    [InlineData(',', "10", "1,250", "980", 1250)]
    public void Three_decimals_are_settled_by_evidence(char separator, string lon, string first, string second, double expected) =>
        Assert.Equal(expected, Demand(Table(separator, lon, first, second)).Places[0].Demand);

    [Theory]
    [InlineData(';', "10", "1.234", "2")]
    [InlineData(';', "10", "1,234", "2")]
    [InlineData(',', "10", "1,234", "2")]
    [InlineData(';', "10.5", "1.250", "980")] // coordinates pasted from a map, beside thousands
    public void Without_evidence_they_are_refused_until_the_mark_is_given(char separator, string lon, string first, string second)
    {
        var source = Table(separator, lon, first, second);

        AssertRefused(() => Demand(source), "line 2", first, "ambiguous", "decimalMark");
        Assert.InRange(Demand(source with { DecimalMark = first[1..2] }).Places[0].Demand, 1.2, 1.3);
    }

    [Fact]
    public void Two_marks_in_one_column_are_refused() =>
        AssertRefused(() => Demand(Table(';', "10", "2.5", "1,25")), "line 3", "decimal mark");

    [Fact]
    public void Degrees_have_no_thousands() => AssertNear(10.125, 50.502, Sites(Csv("lon;lat\n10,125;50,502\n")).Places[0]);

    [Fact]
    public void Any_number_in_any_usual_format_reads_back()
    {
        var random = new Random(1);
        (string Grouping, string Mark)[] styles = [("", "."), (",", "."), (".", ","), ("\u00A0", ","), ("'", ".")];
        for (var round = 0; round < 2000; round++)
        {
            var cents = random.NextInt64(-1L << 40, 1L << 40) >> random.Next(40);
            var (grouping, mark) = styles[round % styles.Length];
            var text = (cents / 100m)
                .ToString("N2", new NumberFormatInfo { NumberGroupSeparator = grouping, NumberDecimalSeparator = mark });

            Assert.True(new NumberColumn("n", '\0', null).TryRead(text, out var number), text);
            Assert.Equal(cents / 100.0, number);
        }
    }

    [Fact]
    public void The_quick_parser_agrees_with_the_general_one_to_the_last_bit()
    {
        var (random, taken) = (new Random(2), 0);
        for (var round = 0; round < 100_000; round++)
        {
            var text = random.GetString("01234567890123456789.-", random.Next(18));
            if (ShortDecimal.TryParse(text, out var number))
            {
                taken++;
                Assert.Equal(double.Parse(text, CultureInfo.InvariantCulture), number);
            }
        }

        Assert.InRange(taken, 30_000, 90_000);
    }

    private LayerSource Table(char separator, string lon, string first, string second) =>
        Csv($"lon|lat|pop\n\"{lon}\"|50|\"{first}\"\n11|51|\"{second}\"\n".Replace('|', separator));
}
