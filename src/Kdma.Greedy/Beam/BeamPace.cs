namespace Kdma.Greedy;

/// <summary>
/// Narrows a pass of the beam if it would not otherwise end with its phase. One that is cut short finds nothing.
/// </summary>
internal sealed class BeamPace(int jobs, int width, Phase phase)
{
    // A node costs as much as trying so many jobs, on top of those that it lacks.
    private const int OverheadInJobs = 48;

    // The pace is trusted after one in so many of the levels.
    private const int LevelsOverMeasured = 8;

    private readonly double spentBefore = phase.Budget.Spent;
    private double jobsTried;

    /// <summary>The width of the level after one whose nodes have so many jobs.</summary>
    public int WidthAfter(int length, int nodes)
    {
        var lacking = jobs - length;
        var spent = phase.Budget.Spent - spentBefore;
        var isMeasured = spent > 0 && length > jobs / LevelsOverMeasured;
        var jobsLeftPerWidth = lacking * ((lacking / 2.0) + OverheadInJobs);
        var affordable = isMeasured ? (phase.Until - phase.Budget.Spent) / spent * jobsTried / jobsLeftPerWidth : width;
        jobsTried += nodes * (lacking + OverheadInJobs);
        return (int)Math.Clamp(affordable, 1, width);
    }
}
