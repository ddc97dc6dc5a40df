namespace Kdma.Experiments;

/// <summary>The names under which steps write tables for each other, and read them.</summary>
internal static class StepTables
{
    public const string Instances = "instances";
    public const string Fronts = "fronts";
    public const string Runs = "runs";
    public const string Times = "times";
    public const string Means = "means";
}
