using Kdma.Pipeline;
using Spectre.Console;

namespace Kdma.Cli;

/// <summary>Shows long work on standard error: as a bar on a terminal, and as a line now and then in a log.</summary>
/// <param name="share">How much of the work is done, from 0 to 1.</param>
internal sealed class ProgressDisplay(Terminal terminal, string title, Func<double> share)
{
    // Work that ends sooner shows no progress at all.
    private static readonly TimeSpan QuietTime = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan BarInterval = TimeSpan.FromSeconds(0.1);
    private static readonly TimeSpan LongestLogInterval = TimeSpan.FromMinutes(1);

    public T ShowDuring<T>(Func<T> work)
    {
        var task = OwnThread.Start(work);
        if (!EndsWithin(task, QuietTime))
        {
            if (Console.IsErrorRedirected)
            {
                LogUntilEnd(task);
            }
            else
            {
                DrawBarUntilEnd(task);
            }
        }

        return task.GetAwaiter().GetResult();
    }

    // Unlike Wait, this does not throw if the task failed.
    private static bool EndsWithin(Task task, TimeSpan time) => Task.WaitAny([task], time) == 0;

    private void LogUntilEnd(Task task)
    {
        var interval = QuietTime;
        do
        {
            terminal.Note($"{title}: {share():0%}");
            var doubled = interval * 2;
            interval = doubled < LongestLogInterval ? doubled : LongestLogInterval;
        } while (!EndsWithin(task, interval));
    }

    private void DrawBarUntilEnd(Task task)
    {
        var settings = new AnsiConsoleSettings
        {
            Out = new AnsiConsoleOutput(Console.Error),
            Interactive = InteractionSupport.Yes,
        };
        ProgressColumn[] columns =
        [
            new TaskDescriptionColumn(),
            new ProgressBarColumn(),
            new PercentageColumn(),
            new RemainingTimeColumn(),
        ];
        var progress = AnsiConsole.Create(settings).Progress().AutoClear(true).Columns(columns);
        progress.Start(context =>
        {
            var bar = context.AddTask($"{title} (Ctrl-C keeps the best so far)", maxValue: 1);
            while (!EndsWithin(task, BarInterval))
            {
                bar.Value = share();
            }
        });
    }
}
