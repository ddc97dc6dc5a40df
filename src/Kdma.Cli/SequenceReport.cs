using Kdma.Files.Output;
using Kdma.Pipeline;
using Kdma.Scheduling;

namespace Kdma.Cli;

/// <summary>Gives a schedule's sequences in the file's own names, and says where those are not the rows.</summary>
internal static class SequenceReport
{
    // Nobody pastes more into a command line.
    private const int MostRowsShown = 100;

    public static void Print(Instance instance, Schedule schedule)
    {
        var names = new Names(instance);
        for (var factory = 0; factory < instance.Factories; factory++)
        {
            var jobs = schedule.Factories.ElementAtOrDefault(factory) ?? [];
            Console.WriteLine($"Factory {factory + 1}: {names.Sequence(jobs)}");
        }

        if (names.RowsNote() is { } note)
        {
            Console.WriteLine(note);
        }

        if (instance.Jobs <= MostRowsShown)
        {
            Console.WriteLine($"By rows: --schedule \"{schedule}\"");
        }
    }

    /// <summary>For results in JSON, which leave standard output no room for the warning.</summary>
    public static void NoteRows(Instance instance, Terminal terminal)
    {
        if (new Names(instance).RowsNote() is { } note)
        {
            terminal.Note(note);
        }
    }
}
