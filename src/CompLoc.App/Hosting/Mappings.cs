using System.Text.Json;
using CompLoc.App.Accounts;
using CompLoc.App.Runs;
using CompLoc.App.Storage;
using CompLoc.App.Studies;
using CompLoc.Studies.Results;
using Mapster;

namespace CompLoc.App.Hosting;

/// <summary>From rows to contracts. Every pair is listed, so that a column can reach a client only by being named in a contract.</summary>
internal static class Mappings
{
    public static TypeAdapterConfig Create()
    {
        var config = new TypeAdapterConfig { RequireExplicitMapping = true, RequireDestinationMemberSource = true };
        config.NewConfig<Account, Person>();
        config.NewConfig<StoredToken, TokenSummary>();
        config.NewConfig<StoredStudyFile, FileSummary>();
        config.NewConfig<StoredRunFile, FileSummary>();
        config.NewConfig<StoredStudyFile, StoredRunFile>().Ignore(file => file.RunId);
        config.NewConfig<StoredPlan, KeptPlan>().MapWith(row => new KeptPlan(
            row.Id, row.Name, row.RunId, JsonSerializer.Deserialize<PlanResult>(row.Json, ResultJson.Options)!, row.CreatedUtc));
        return config;
    }
}
