using System.CommandLine;
using CompLoc.Core.Search;
using CompLoc.Studies.Paper;

namespace CompLoc.App.Cli;

internal static class PaperCommand
{
    public static Command Create()
    {
        var output = CliOptions.Out("The folder for the tables and figures.html.");
        var seed = new Option<int>("--seed") { Description = "Draws the instances and seeds the searches.", DefaultValueFactory = _ => 1 };
        var problems = new Option<int[]>("--problems")
        {
            Description = "Some of 1 to 16; all by default.",
            AllowMultipleArgumentsPerToken = true,
        };
        var gammas = new Option<double[]>("--gammas")
        {
            Description = "0.1, 0.2 and so on to 1 by default.",
            AllowMultipleArgumentsPerToken = true,
        };
        var operators = CliOptions.Word<OperatorSet>("--operators", "One set of operators; both by default.");
        var threads = CliOptions.Threads();
        var command = new Command("paper", "Reruns the paper's experiment: NSGA-II against NRGA, and both against the true front.")
        {
            output, seed, problems, gammas, operators, threads,
        };
        command.SetAction(given =>
        {
            var whole = new Experiment { Seed = given.GetValue(seed), Threads = CliOptions.ThreadCount(given.GetValue(threads)) };
            var experiment = whole with
            {
                Problems = given.GetValue(problems) is [_, ..] someProblems ? someProblems : whole.Problems,
                Gammas = given.GetValue(gammas) is [_, ..] someGammas ? someGammas : whole.Gammas,
                Operators = given.GetValue(operators) is { } one ? [one] : whole.Operators,
            };
            return Run(experiment, given.GetRequiredValue(output));
        });
        return command;
    }

    private static int Run(Experiment experiment, string output)
    {
        var folder = OutputFile.MakeFolder(output);
        var findings = Terminal.WithProgress(show => experiment.Run((done, all) =>
        {
            if (show is not null)
            {
                show($"Instance {done} of {all}", (double)done / all);
            }
            else if (done % 10 == 0)
            {
                Terminal.Say($"Instance {done} of {all}");
            }
        }));
        foreach (var (name, write) in findings.Files())
        {
            OutputFile.Write(Path.Combine(folder, name), write);
        }

        Terminal.Say($"Written to {output}; open figures.html there.");
        return ExitCode.Done;
    }
}
