using System.IO.Compression;
using CompLoc.App.Runs;
using CompLoc.App.Storage;
using CompLoc.App.Studies;
using CompLoc.App.Tests.Support;
using CompLoc.Geo;
using Microsoft.EntityFrameworkCore;

namespace CompLoc.App.Tests.Storage;

public sealed class FormatTests
{
    private static readonly string Fixtures = Checkout.PathOf("tests/CompLoc.App.Tests/Storage/Fixtures");

    /// <summary>
    /// The fixture is the data folder of a server of that format that was killed in mid-run. Never regenerate one: it stands for
    /// what users have on their disks. A new format adds a fixture of its own.
    /// </summary>
    [Fact]
    public async Task A_data_folder_of_format_1_opens_with_its_accounts_studies_results_and_open_run()
    {
        await using var team = new Team(await TestService.StartAsync(change: settings =>
        {
            ZipFile.ExtractToDirectory(Path.Combine(Fixtures, "format-1.zip"), settings.Data);
            return settings with { AllowedHosts = Team.Host };
        }));
        var (owner, viewer) = (team.NewBrowser(), team.NewBrowser());
        await Team.SignInAsync(owner, "admin@example.com", Team.Password);
        await Team.SignInAsync(viewer, "viewer@example.com", Team.Password);

        var study = Assert.Single(await viewer.ReadAsync<StudySummary[]>("/api/studies"));
        Assert.Equal(("Town", Access.View, "admin@example.com"), (study.Name, study.Access, study.Owner));
        Assert.StartsWith(
            "id,lon,lat,people\nd1,", (await viewer.GetAsync($"/api/studies/{study.Id}/files/demand.csv")).Text, StringComparison.Ordinal);
        var kept = Assert.Single(await viewer.ReadAsync<KeptPlan[]>($"/api/studies/{study.Id}/plans"));
        var runs = await viewer.ReadAsync<RunSummary[]>($"/api/studies/{study.Id}/runs");
        Assert.Equal([RunState.Running, RunState.Finished], runs.Select(run => run.State));
        Assert.Equivalent(kept.Plan, (await viewer.ReadAsync<RunView>($"/api/runs/{runs[1].Id}")).Result!.Plans[0], strict: true);
        var repriced = await viewer.SendAsync("POST", $"/api/runs/{runs[1].Id}/evaluate", new { sites = kept.Plan.ToChoices() });
        Assert.Equal(kept.Plan.Metrics.Served, (double)repriced.Succeeded().Json["metrics"]!["served"]!, 1e-6);

        var saved = await owner.FirstFrontOfAsync(runs[0].Id);
        await owner.RunWhenAsync(saved.Id, run => run.Progress!.Evaluations > saved.Progress!.Evaluations);
        Fronts.AssertNoWorse(saved.Result!, (await owner.StopAsync(saved.Id)).Result!);
    }

    [Theory, InlineData(Database.Sqlite), InlineData(Database.Postgres)]
    public async Task The_migrations_match_the_model_and_a_newer_format_is_refused(Database database)
    {
        await using var service = await TestService.StartAsync(database);
        var store = service.Get<Store>();
        await using var db = store.Open();
        Assert.False(db.Database.HasPendingModelChanges(), "The tables have changed: add a migration for each database.");
        var format = db.Database.GetMigrations().Count();
        Assert.True(File.Exists(Path.Combine(Fixtures, $"format-{format}.zip")), "A new format needs a fixture of its own.");

        await db.Database.ExecuteSqlRawAsync(
            """INSERT INTO "__EFMigrationsHistory" VALUES ('99990101000000_Later', '99.0')""", Wait.Cancel);

        var refusal = await Assert.ThrowsAsync<InputException>(() => store.UpgradeAsync(Wait.Cancel));
        Assert.Contains($"format {format + 1}; this version reads up to format {format}", refusal.Message, StringComparison.Ordinal);
        if (database == Database.Sqlite)
        {
            using var elsewhere = new ScratchFolder();
            Backups.Write(service.Settings.Data, elsewhere.PathOf("newer.db"));
            refusal = await Assert.ThrowsAsync<InputException>(
                () => Backups.RestoreAsync(elsewhere.Root, elsewhere.PathOf("newer.db"), Wait.Cancel));
            Assert.Equal(elsewhere.PathOf("newer.db"), refusal.Place);
            Assert.False(File.Exists(elsewhere.PathOf(Store.FileName)));
        }
    }
}
