namespace Kdma.Scheduling;

/// <summary>One job on one machine. Times are in ticks.</summary>
/// <param name="Job">The job, from 0.</param>
/// <param name="Factory">The factory, from 0.</param>
/// <param name="Machine">The machine, from 0.</param>
/// <param name="Start">When work begins.</param>
/// <param name="End">When work ends.</param>
public readonly record struct Operation(int Job, int Factory, int Machine, long Start, long End);

/// <summary>A wait inside a machine's idle window. Times are in ticks.</summary>
/// <param name="Factory">The factory, from 0.</param>
/// <param name="Machine">The machine, from 0.</param>
/// <param name="Start">When the wait begins.</param>
/// <param name="End">When the wait ends.</param>
/// <param name="SwitchedOff">Whether the machine is off, rather than idling.</param>
public readonly record struct Gap(int Factory, int Machine, long Start, long End, bool SwitchedOff);

/// <summary>A machine's changeover to a job. It ends when the job starts there. Times are in ticks.</summary>
/// <param name="Job">The job that follows, from 0.</param>
/// <param name="Factory">The factory, from 0.</param>
/// <param name="Machine">The machine, from 0.</param>
/// <param name="Start">When the setup begins.</param>
/// <param name="End">When it ends.</param>
public readonly record struct Setup(int Job, int Factory, int Machine, long Start, long End);

/// <summary>A job that leaves its last machine after its due date.</summary>
/// <param name="Job">The job, from 0.</param>
/// <param name="Tardiness">How much later, in ticks.</param>
public readonly record struct LateJob(int Job, long Tardiness);

/// <summary>Everything about one schedule: its timetable and where its carbon, in kg, comes from.</summary>
public sealed class Evaluation
{
    internal Evaluation() { }

    /// <summary>The two objectives.</summary>
    public Score Score { get; internal init; }

    /// <summary>The makespan in the instance's time unit.</summary>
    public decimal Makespan { get; internal init; }

    /// <summary>The total tardiness of the jobs, in the instance's time unit.</summary>
    public decimal Tardiness { get; internal init; }

    /// <summary>The total carbon.</summary>
    public double Carbon { get; internal init; }

    /// <summary>Carbon from the power drawn while working.</summary>
    public double Processing { get; internal init; }

    /// <summary>Carbon from coolant and lubricant.</summary>
    public double Auxiliary { get; internal init; }

    /// <summary>Carbon from machines that wait while powered, or are being set up.</summary>
    public double Idle { get; internal init; }

    /// <summary>Carbon from switching machines off and on.</summary>
    public double Switching { get; internal init; }

    /// <summary>How often a machine is switched off.</summary>
    public int Switches => Gaps.Count(gap => gap.SwitchedOff);

    /// <summary>Every operation, by factory, then position, then machine.</summary>
    public IReadOnlyList<Operation> Operations { get; internal init; } = [];

    /// <summary>Every setup of positive length, in the order of the operations.</summary>
    public IReadOnlyList<Setup> Setups { get; internal init; } = [];

    /// <summary>The jobs that miss their due date, by number.</summary>
    public IReadOnlyList<LateJob> LateJobs { get; internal init; } = [];

    /// <summary>Whether any job could be late.</summary>
    internal bool HasDueDates { get; init; }

    /// <summary>The total tardiness in ticks.</summary>
    internal long TardinessTicks => LateJobs.Sum(late => late.Tardiness);

    /// <summary>Every gap of positive length, by factory, then machine, then time.</summary>
    public IReadOnlyList<Gap> Gaps { get; internal init; } = [];
}
