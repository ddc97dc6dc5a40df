using System.ComponentModel;
using System.Text.Json;
using Kdma.Experiments;
using Kdma.Pipeline;
using Kdma.Scheduling;
using Kdma.Search;

namespace Kdma.Outside;

/// <summary>An algorithm that is another program, started once per run.</summary>
/// <param name="Words">The program and its arguments, as declared.</param>
/// <param name="Folder">The study's, where it starts.</param>
/// <param name="Timeout">The seconds after which a run fails; null for the default. It decides no result.</param>
internal sealed record CommandAlgorithm(
    IReadOnlyList<string> Words,
    SortedDictionary<string, JsonElement> Parameters,
    string Folder,
    double? Timeout
) : ISelfDeclaredAlgorithm
{
    /// <summary>The longest wait that .NET can count in milliseconds is a little more.</summary>
    public const double LongestTimeout = 2_000_000;

    // R takes seeds of 31 bits, NumPy's older generator 32, and JavaScript holds 53.
    private const long SeedBits = int.MaxValue;

    private const double TimeoutWithoutLimit = 3600;

    // A program looks at its clock only now and then, and an interpreter may need seconds to start.
    private const double TimeoutPerLimit = 2;
    private const double SecondsToStart = 10;

    // A shell reports a death by signal as 128 and the signal's number, and so does .NET.
    private const int SignalBase = 128;
    private const int LastSignal = 64;

    /// <summary>The command as one would type it.</summary>
    public string Line => string.Join(' ', Words.Select(word => word.Any(char.IsWhiteSpace) ? $"\"{word}\"" : word));

    public SortedDictionary<string, object?> Identity()
    {
        SortedDictionary<string, object?> identity = new(StringComparer.Ordinal) { ["command"] = Words };
        foreach (var (name, value) in Parameters)
        {
            // As text, since a key would not tell an empty list from none.
            identity[name] = value.GetRawText();
        }

        return identity;
    }

    /// <summary>The program's own file if it belongs to the study. A link, as in a Python venv, does not.</summary>
    public string? OwnProgram()
    {
        var isLocal = ProgramPath.HasFolder(Words[0]) && !Path.IsPathRooted(Words[0]);
        var path = ProgramPath.Find(Words[0], Folder) ?? Path.GetFullPath(Words[0], Folder);
        return isLocal && new FileInfo(path) is { Exists: true, LinkTarget: null } ? path : null;
    }

    /// <summary>The files that the command names. An edited script must rerun even if 'inputs' forgets it.</summary>
    public IEnumerable<string> NamedFiles()
    {
        var arguments = Words.Skip(1).Where(word => !word.StartsWith("/dev/", StringComparison.Ordinal));
        var files = arguments.Select(word => Path.Combine(Folder, word)).Where(File.Exists).Select(Path.GetFullPath);
        return OwnProgram() is { } program ? files.Prepend(program) : files;
    }

    /// <exception cref="BadInputException">There is no such program.</exception>
    public string FindProgram() =>
        ProgramPath.Find(Words[0], Folder)
        ?? throw new BadInputException($"`{Line}` cannot start: {ProgramPath.WhyNotFound(Words[0], Folder)}");

    public FinishedRun Run(RunRequest request, CancellationToken cancellation)
    {
        var asked = request with { Seed = request.Seed & SeedBits };
        var call = Call(asked, cancellation);
        if (Mishap(call, asked) is { } mishap)
        {
            var error = CommandFailure.Quote("standard error", call.Error);
            throw Failure(asked, mishap, error == "" ? CommandFailure.Quote("standard output", call.Output) : error);
        }

        try
        {
            return new FinishedRun(asked.Seed, Result(AnswerSearch.In(call.Output), asked));
        }
        catch (FormatException error)
        {
            var quotes =
                CommandFailure.Quote("standard output", call.Output)
                + CommandFailure.Quote("standard error", call.Error);
            throw Failure(asked, $"gave a bad answer: {error.Message.TrimEnd('.')}", quotes);
        }
    }

    private static SolveResult Result(JsonElement answer, RunRequest request)
    {
        Schedule Checked(JsonElement point, int index)
        {
            try
            {
                return FrontJson.Schedule(point).Check(request.Instance, request.Rules).Schedule;
            }
            catch (FormatException error)
            {
                throw new FormatException($"schedule {index + 1} of the front: {error.Message}", error);
            }
        }

        Schedule[] schedules = [.. FrontJson.Points(answer).Select(Checked)];
        var spent = answer.Member("evaluations")?.Whole("'evaluations'");
        if (spent > request.Evaluations)
        {
            throw new FormatException($"it says that it spent {spent} evaluations of {request.Evaluations}");
        }

        return Rescorer.Result(schedules, request, spent);
    }

    private static string ExitInWords(int code)
    {
        var maySignal = !OperatingSystem.IsWindows() && code is > SignalBase and <= SignalBase + LastSignal;
        return maySignal ? $"ended with exit code {code} (signal {code - SignalBase})" : $"ended with exit code {code}";
    }

    private ProgramCall Call(RunRequest request, CancellationToken cancellation)
    {
        string[] words = [FindProgram(), .. Words.Skip(1)];
        var timeout = TimeSpan.FromSeconds(SecondsAllowed(request));
        try
        {
            return ProgramCall.Run(words, Folder, RequestJson.Of(request, Parameters), timeout, cancellation);
        }
        catch (Win32Exception error)
        {
            throw Failure(request, $"could not be started: {error.Message.TrimEnd('.')}", quotes: "");
        }
    }

    private double SecondsAllowed(RunRequest request)
    {
        var fromLimit = (TimeoutPerLimit * request.TimeLimit) + SecondsToStart;
        return Math.Min(Timeout ?? fromLimit ?? TimeoutWithoutLimit, LongestTimeout);
    }

    /// <summary>Null if the program ended well.</summary>
    private string? Mishap(ProgramCall call, RunRequest request) =>
        call.Ending switch
        {
            ProgramEnding.TimedOut => FormattableString.Invariant(
                $"timed out after {SecondsAllowed(request):0.###} s and was killed; 'timeout' in its entry sets that"
            ),
            ProgramEnding.TooMuchOutput => $"printed more than {ProgramCall.MostOutputMegabytes} MB and was killed",
            _ => call.ExitCode == 0 ? null : ExitInWords(call.ExitCode),
        };

    private CommandFailure Failure(RunRequest request, string what, string quotes) =>
        new($"on instance {request.Instance.Name}, run {request.Run}, seed {request.Seed}, `{Line}` {what}.{quotes}");
}
