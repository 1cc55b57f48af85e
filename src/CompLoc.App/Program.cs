using CompLoc.App.Cli;

return await CommandLine.RunAsync(args);
