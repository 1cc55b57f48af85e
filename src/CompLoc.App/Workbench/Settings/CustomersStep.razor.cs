using CompLoc.Core.Choice;
using CompLoc.Core.Plans;
using CompLoc.Studies.Definition;

namespace CompLoc.App.Workbench.Settings;

public sealed partial class CustomersStep
{
    private static readonly (ChoiceModel, string)[] Models =
        [(ChoiceModel.Logit, "Logit: each minute counts alike"), (ChoiceModel.Huff, "Huff: the ratio of times counts")];

    private ChoiceRule Rule => Study.File.Choice.ToRule();

    private Site Site => Study.File.Sites.ToSite();

    private Task GammaAsync(double? gamma) => ChangeAsync(choice => choice with { Gamma = gamma, Sigma = null });

    private Task ChangeAsync(Func<ChoiceSection, ChoiceSection> change) =>
        Study.ChangeAsync(file => file with { Choice = change(file.Choice) });
}
