using System.CommandLine;
using CompLoc.Geo.Layers;
using CompLoc.Studies.Definition;

namespace CompLoc.App.Cli;

/// <summary>A file on the command line, with the options that say how to read it.</summary>
internal sealed class LayerArguments(string description)
{
    private readonly Argument<string> file = new("FILE") { Description = description };
    private readonly Option<string?> crs = new("--crs")
    {
        Description = "The file's coordinate system, such as EPSG:27700.",
        HelpName = "CODE",
    };
    private readonly Option<string[]> fields = CliOptions.Fields();
    private readonly Option<string?> layer = new("--layer") { Description = "The layer or sheet, in a file with several." };
    private readonly Option<string[]> where = new("--where")
    {
        Description = "Keeps the features with this value.",
        HelpName = "COLUMN=VALUE",
    };
    private readonly Option<string?> encoding = new("--encoding") { Description = "The text's encoding, such as windows-1250." };
    private readonly Option<string?> decimalMark = new("--decimal-mark")
    {
        Description = "A point or a comma, where numbers are ambiguous.",
    };

    public Command Describe(string name, string about) => new(name, about) { file, crs, fields, layer, where, encoding, decimalMark };

    public LayerSection Section(ParseResult given) => new()
    {
        File = given.GetRequiredValue(file),
        Crs = given.GetValue(crs),
        Fields = CliOptions.Pairs("--field", given.GetValue(fields)),
        Layer = given.GetValue(layer),
        Where =
        [
            .. CliOptions.Pairs("--where", given.GetValue(where)).Select(test => new FeatureFilter(test.Key) { AnyOf = [test.Value] }),
        ],
        Encoding = given.GetValue(encoding),
        DecimalMark = given.GetValue(decimalMark),
    };
}
