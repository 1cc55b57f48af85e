using CompLoc.Core.Choice;
using CompLoc.Geo;
using CompLoc.Geo.Layers;
using CompLoc.Studies.Definition;

namespace CompLoc.Studies.Analysis;

/// <summary>Visits that were counted, beside those that the fitted rule expects. A site's total has no origin.</summary>
public sealed record FittedVisits(string? Origin, string Site, double Observed, double Fitted);

/// <summary>Gamma and the attractiveness power, fitted to observed visits by maximum likelihood.</summary>
public sealed record Calibration(double Gamma, double GammaError, double AttractivenessPower, double? AttractivenessPowerError)
{
    public double LogLikelihood { get; init; }

    public double Visits { get; init; }

    public IReadOnlyList<FittedVisits> BySite { get; init; } = [];

    public IReadOnlyList<FittedVisits> ByTrip { get; init; } = [];

    /// <summary>What the fit assumed, where the analyst should know.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    /// <summary>Fits a table of origin, site and count. The open sites are the standing ones and any candidate that it names.</summary>
    /// <exception cref="InputException">The table names an unknown id, or cannot settle the parameters.</exception>
    public static Calibration Fit(Study study, LayerSource visitsFile)
    {
        var market = study.Market;
        var rows = VisitReader.Read(visitsFile);
        var origins = study.Layers.Demand.Places.Select((place, point) => (place.Id, point)).ToDictionary();
        Visit[] visits =
        [
            .. rows.Select(row => new Visit(
                origins.TryGetValue(row.Origin, out var origin) ? origin : throw Unknown(row, row.Origin, "demand point"),
                market.NumberOf(row.Site) ?? throw Unknown(row, row.Site, "site"),
                row.Count))
                .GroupBy(visit => (visit.Origin, visit.Site))
                .Select(trip => trip.First() with { Count = trip.Sum(visit => visit.Count) }),
        ];
        var observed = visits.GroupBy(visit => visit.Site).ToDictionary(site => site.Key, site => site.Sum(visit => visit.Count));
        int[] open =
        [
            .. Enumerable.Range(0, market.Sites.Count).Where(site => site >= market.Problem.Candidates.Count || observed.ContainsKey(site)),
        ];
        var fit = Maximise(market, visits, open, visitsFile.Name);
        return new(fit.Gamma, fit.GammaError, fit.AttractivenessPower, fit.AttractivenessPowerError)
        {
            LogLikelihood = fit.LogLikelihood,
            Visits = observed.Values.Sum(),
            BySite =
            [
                .. open.Select((site, k) =>
                    new FittedVisits(null, market.Sites[site].Id, observed.GetValueOrDefault(site), fit.FittedBySite[k])),
            ],
            ByTrip =
            [
                .. visits.Select((visit, k) =>
                    new FittedVisits(study.Layers.Demand.Places[visit.Origin].Id, market.Sites[visit.Site].Id, visit.Count, fit.Fitted[k])),
            ],
            Notes = [.. NotesOn(fit, [.. open.Where(site => !observed.ContainsKey(site)).Select(site => market.Sites[site].Id)], market)],
        };

        InputException Unknown(VisitRow row, string id, string kind) =>
            new($"{visitsFile.Name}, line {row.Line}", $"No {kind} has the id \"{id}\".", "Use the ids of the study's layers.");
    }

    /// <summary>The study with the fitted values.</summary>
    public StudyFile ApplyTo(StudyFile file) =>
        file with { Choice = file.Choice with { Gamma = Gamma, Sigma = null, AttractivenessPower = AttractivenessPower } };

    private static FitResult Maximise(Market market, Visit[] visits, int[] open, string name)
    {
        try
        {
            return ChoiceFit.Fit(market.Problem, visits, open);
        }
        catch (ArgumentException error)
        {
            throw new InputException(name, error.Message, "Check the visits against the study's sites and travel times.", error);
        }
    }

    private static IEnumerable<string> NotesOn(FitResult fit, string[] unvisited, Market market)
    {
        if (fit.AttractivenessPowerError is null)
        {
            yield return "The attractiveness power is held as it was, since these sites' attractiveness cannot settle it.";
        }

        if (unvisited.Length > 0)
        {
            yield return $"The table lists no visits to {Wording.Ids(unvisited)}. They count as open and never chosen, "
                + "which biases the fit if their visits were simply not counted.";
        }

        if (market.Problem.Choice.WaitAware)
        {
            yield return "The fit uses travel times alone, without the waits that this study's customers also mind.";
        }
    }
}
