namespace CompLoc.Core.Choice;

/// <summary>Waits and arrivals did not settle, so the plan has no figures that can be trusted.</summary>
public sealed class EquilibriumException() : Exception(
    "The waiting times of wait-aware choice did not settle. Lower choice.gamma, check the demand's scale, or turn choice.waitAware off.");
