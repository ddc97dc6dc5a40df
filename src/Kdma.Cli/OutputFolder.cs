using Kdma.Files;
using Kdma.Pipeline;

namespace Kdma.Cli;

/// <summary>The folder of <c>--out</c>, checked before any long work is done for it.</summary>
internal sealed class OutputFolder
{
    // From so many operations in all schedules, the user is told why writing takes a while.
    private const int ManyOperations = 2_000_000;

    private readonly string path;
    private readonly Terminal terminal;

    private OutputFolder(string path, Terminal terminal)
    {
        this.path = path;
        this.terminal = terminal;
    }

    public static OutputFolder? Prepare(string? path, IEnumerable<string?> inputs, Terminal terminal)
    {
        if (path is null)
        {
            return null;
        }

        var lost = inputs.FirstOrDefault(input => File.Exists(input) && WouldOverwrite(path, input));
        if (lost is not null)
        {
            throw new UsageException($"--out {path} would overwrite the input {lost}; choose another folder");
        }

        try
        {
            Directory.CreateDirectory(path);
            var probe = Path.Combine(path, $".kdma-{Guid.NewGuid():N}");
            File.Create(probe, bufferSize: 1, FileOptions.DeleteOnClose).Dispose();
            return new OutputFolder(path, terminal);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new UsageException($"--out {path} is not a folder that can be written: {error.Message}");
        }
    }

    public static bool IsSame(string one, string other) =>
        string.Equals(
            Path.GetFullPath(one),
            Path.GetFullPath(other),
            OperatingSystem.IsLinux() ? StringComparison.Ordinal : StringComparison.OrdinalIgnoreCase
        );

    public void Write(TradeOff tradeOff)
    {
        var operations = (long)tradeOff.Points.Count * tradeOff.Instance.Jobs * tradeOff.Instance.Machines;
        if (operations > ManyOperations)
        {
            terminal.Note($"Writing the timetables of {tradeOff.Points.Count} large schedules.");
        }

        var workbook = Path.Combine(path, PlanFiles.WorkbookName);
        var keptWorkbook = PlanFiles.HoldsForeignWorkbook(path);
        var orWorkbook = keptWorkbook ? "" : $" or {workbook}";
        PlanFiles.Write(tradeOff, path);
        terminal.Note(
            $"Wrote the front, schedule {tradeOff.Chosen + 1}, its switching times and its Gantt charts to {path}. "
                + $"Open {Path.Combine(path, PlanFiles.Page)}{orWorkbook}."
        );
        if (keptWorkbook)
        {
            terminal.Note(
                $"Warning: {workbook} does not hold this plan. It was kept, as Kdma did not write it or it was saved "
                    + "since. For the plan's workbook, move that file away or choose another folder."
            );
        }
    }

    private static bool WouldOverwrite(string folder, string input)
    {
        var name = Path.GetFileName(input);
        var isKept =
            name.Equals(PlanFiles.WorkbookName, StringComparison.OrdinalIgnoreCase)
            && PlanFiles.HoldsForeignWorkbook(folder);
        return !isKept && PlanFiles.Owns(name.ToLowerInvariant()) && IsSame(input, Path.Combine(folder, name));
    }
}
