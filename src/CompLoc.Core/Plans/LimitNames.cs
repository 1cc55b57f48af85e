namespace CompLoc.Core.Plans;

/// <summary>The names by which violations and obstacles refer to limits.</summary>
public static class LimitNames
{
    public const string MinSites = "minSites";
    public const string MaxSites = "maxSites";
    public const string Budget = "budget";
    public const string MinShare = "minShare";
    public const string MaxWaitMinutes = "maxWaitMinutes";
    public const string MaxBlocking = "maxBlocking";
    public const string Required = "required";
    public const string MaxServers = "maxServers";
}
