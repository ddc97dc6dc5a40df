namespace Kdma.Analysis;

/// <summary>An algorithm configuration in an experiment. An experiment's first entrant is the one under test.</summary>
/// <param name="Label">Its name in results, unique in the experiment.</param>
/// <param name="Title">Its name in tables and figures.</param>
/// <param name="InReference">Whether its runs join the reference front.</param>
public sealed record Entrant(string Label, string Title, bool InReference = true);
