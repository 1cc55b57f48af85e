using System.CommandLine;
using CompLoc.Studies.Definition;
using CompLoc.Studies.Exports;

namespace CompLoc.App.Cli;

internal static class InspectCommand
{
    public static Command Create()
    {
        var layer = new LayerArguments("A layer in any format.");
        var role = CliOptions.Word<LayerRole>("--as", "What the file is to a study.");
        role.Required = true;
        var command = layer.Describe("inspect", "Prints a layer as it was understood, as GeoJSON points.");
        command.Options.Add(role);
        command.SetAction(given => Terminal.Print(output =>
        {
            var warnings = MapLayers.Inspect(output, layer.Section(given), given.GetValue(role)!.Value);
            output.WriteByte((byte)'\n');
            Terminal.Warn(warnings);
        }));
        return command;
    }
}
