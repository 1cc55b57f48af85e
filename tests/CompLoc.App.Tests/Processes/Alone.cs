namespace CompLoc.App.Tests.Processes;

/// <summary>Tests that start whole servers run one at a time, after the others, so that a small machine is enough for them.</summary>
[CollectionDefinition(DisableParallelization = true)]
public sealed class Alone;
