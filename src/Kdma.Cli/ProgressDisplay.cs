using Spectre.Console;

namespace Kdma.Cli;

/// <summary>Shows long work on standard error: as a bar on a terminal, and as a line now and then in a log.</summary>
internal static class ProgressDisplay
{
    private static readonly TimeSpan Quiet = TimeSpan.FromSeconds(1),
        BarInterval = TimeSpan.FromSeconds(0.1),
        LongestLogInterval = TimeSpan.FromMinutes(1);

    public static T Show<T>(string title, Func<double> share, Func<T> work)
    {
        var task = Task.Factory.StartNew(
            work,
            CancellationToken.None,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default
        );
        bool EndsWithin(TimeSpan time) => Task.WaitAny([task], time) == 0;

        if (!EndsWithin(Quiet))
        {
            Action<string, Func<double>, Func<TimeSpan, bool>> follow = Console.IsErrorRedirected ? Log : Bar;
            follow(title, share, EndsWithin);
        }

        return task.GetAwaiter().GetResult();
    }

    private static void Log(string title, Func<double> share, Func<TimeSpan, bool> endsWithin)
    {
        var interval = Quiet;
        do
        {
            Terminal.Note($"{title}: {share():0%}");
            interval = interval * 2 < LongestLogInterval ? interval * 2 : LongestLogInterval;
        } while (!endsWithin(interval));
    }

    private static void Bar(string title, Func<double> share, Func<TimeSpan, bool> endsWithin) =>
        AnsiConsole
            .Create(
                new AnsiConsoleSettings
                {
                    Out = new AnsiConsoleOutput(Console.Error),
                    Interactive = InteractionSupport.Yes,
                }
            )
            .Progress()
            .AutoClear(true)
            .Columns(
                new TaskDescriptionColumn(),
                new ProgressBarColumn(),
                new PercentageColumn(),
                new RemainingTimeColumn()
            )
            .Start(context =>
            {
                var bar = context.AddTask($"{title} (Ctrl-C keeps the best so far)", maxValue: 1);
                while (!endsWithin(BarInterval))
                {
                    bar.Value = share();
                }
            });
}
