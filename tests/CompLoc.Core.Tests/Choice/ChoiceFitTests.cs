using CompLoc.Core.Choice;
using CompLoc.Core.Plans;
using CompLoc.Core.Tests.Support;

namespace CompLoc.Core.Tests.Choice;

public class ChoiceFitTests
{
    /// <summary>One origin, with sites 2 and 7 minutes away and a third out of reach.</summary>
    private static readonly Problem Fork = new()
    {
        Demand = [1],
        Candidates = [],
        Competitors = [new Site("near"), new Site("far"), new Site("island")],
        Minutes = (site, minutes) => minutes.Fill(site == 2 ? double.PositiveInfinity : 2 + (5 * site)),
    };

    [Theory]
    [InlineData(ChoiceModel.Logit, 0.4, 1.5)]
    [InlineData(ChoiceModel.Huff, 1.8, 0.7)]
    public void Known_values_are_recovered_from_simulated_visits_with_honest_errors(ChoiceModel model, double gamma, double power)
    {
        var guess = new Town(1, Competitors: 8) { Choice = new ChoiceRule { Model = model, CutoffMinutes = 15 } }.Build();
        var truth = guess with { Choice = guess.Choice with { Gamma = gamma, AttractivenessPower = power } };
        int[] open = PlainModel.OpenSites(truth, []);

        var fits = Enumerable.Range(0, 60).Select(seed => ChoiceFit.Fit(guess, Simulate(truth, open, new Random(seed)), open)).ToList();

        AssertStandardNormal(fits.Select(fit => (fit.Gamma - gamma) / fit.GammaError));
        AssertStandardNormal(fits.Select(fit => (fit.AttractivenessPower - power) / fit.AttractivenessPowerError!.Value));
        Assert.All(fits, fit => Assert.InRange(fit.GammaError, 0, 0.05 * gamma));
    }

    [Fact]
    public void A_fork_has_a_closed_form_and_equal_sites_cannot_tell_the_power()
    {
        var fit = ChoiceFit.Fit(Fork, [new(0, 0, 60), new(0, 1, 20), new(0, 0, 20)], [0, 1, 2]);

        Near.Equal(Math.Log(4) / 5, fit.Gamma, 1e-8);
        Near.Equal(1 / Math.Sqrt(100 * 0.8 * 0.2 * 25), fit.GammaError, 1e-8);
        Near.Equal((80 * Math.Log(0.8)) + (20 * Math.Log(0.2)), fit.LogLikelihood);
        Assert.Equal((1, null), (fit.AttractivenessPower, fit.AttractivenessPowerError));
        Assert.Equal([60, 20, 20], fit.Fitted.Select(count => Math.Round(count, 5)));
        Assert.Equal([80, 20, 0], fit.FittedBySite.Select(count => Math.Round(count, 5)));
    }

    [Theory]
    [InlineData(0, 50, "no best fit")]
    [InlineData(0, 0, "no visits")]
    [InlineData(0, -1, "0 or more")]
    [InlineData(2, 5, "'island'")]
    [InlineData(3, 5, "not among the open sites")]
    public void Visits_that_cannot_be_fitted_are_refused_with_the_cause(int site, double count, string cause) =>
        Assert.Contains(cause, Assert.Throws<ArgumentException>(() => ChoiceFit.Fit(Fork, [new(0, site, count)], [0, 1, 2])).Message);

    [Fact]
    public void One_site_in_reach_tells_nothing() =>
        Assert.Contains("choice of sites", Assert.Throws<ArgumentException>(() => ChoiceFit.Fit(Fork, [new(0, 0, 9)], [0, 2])).Message);

    [Fact]
    public void Sigma_is_the_standard_deviation_of_a_Gumbel_taste() => Near.Equal(1, ChoiceRule.GammaFromSigma(1.2825498301618641));

    private static void AssertStandardNormal(IEnumerable<double> scores)
    {
        Assert.InRange(scores.Average(), -0.45, 0.45);
        Assert.InRange(Math.Sqrt(scores.Average(score => score * score)), 0.7, 1.3);
    }

    private static List<Visit> Simulate(Problem truth, int[] open, Random random)
    {
        var visits = new List<Visit>();
        foreach (var (origin, shares) in PlainModel.Shares(truth, open).Index().Where(row => row.Item.Sum() > 0))
        {
            var choices = Enumerable.Range(0, 100)
                .Select(_ => shares.Index().MinBy(site => -Math.Log(random.NextDouble()) / site.Item).Index);
            visits.AddRange(choices.CountBy(place => place).Select(pair => new Visit(origin, open[pair.Key], pair.Value)));
        }

        return visits;
    }
}
