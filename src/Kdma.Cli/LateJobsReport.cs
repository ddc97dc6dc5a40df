using Kdma.Files.Output;
using Kdma.Scheduling;

namespace Kdma.Cli;

/// <summary>Says which jobs are late, and by how much. It prints nothing for a shop without due dates.</summary>
internal static class LateJobsReport
{
    // About a screenful.
    private const int MostShown = 25;

    public static void Print(Instance instance, Evaluation evaluation, PlanClock clock)
    {
        if (!instance.HasDueDates)
        {
            return;
        }

        var names = new Names(instance);
        string[] Row(LateJob late)
        {
            var due = clock.DueMoment(late.Job) is { } moment ? clock.End(moment) : "";
            var done = instance.DueTicks(late.Job)!.Value + late.Tardiness;
            return [names.Jobs[late.Job], due, clock.End(done), clock.Length(late.Tardiness)];
        }

        Console.WriteLine(PlanWording.Lateness(instance, evaluation, clock));
        if (evaluation.LateJobs.Count > 0)
        {
            var latest = evaluation.LateJobs.OrderByDescending(late => late.Tardiness).Take(MostShown);
            StandardOutput.PrintTable(["Job", "Due", "Done", "Late by"], latest.Select(Row), textColumn: 0);
        }

        if (evaluation.LateJobs.Count > MostShown)
        {
            Console.WriteLine($"These are the {MostShown} latest; --out and --json list them all.");
        }

        Console.WriteLine();
    }
}
