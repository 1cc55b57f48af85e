using CompLoc.Core.Plans;
using CompLoc.Studies.Definition;

namespace CompLoc.App.Workbench.Settings;

public sealed partial class CostsStep
{
    private CostRule Rule => Study.File.Cost.ToRule();

    private Site Site => Study.File.Sites.ToSite();

    private Task ChangeAsync(Func<CostSection, CostSection> change) => Study.ChangeAsync(file => file with { Cost = change(file.Cost) });
}
