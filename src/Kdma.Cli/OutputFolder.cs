using Kdma.Files;

namespace Kdma.Cli;

/// <summary>The folder of <c>--out</c>, checked before any long work is done for it.</summary>
internal sealed class OutputFolder
{
    private const int ManyOperations = 2_000_000;

    private readonly string path;

    private OutputFolder(string path) => this.path = path;

    public static OutputFolder? Prepare(string? path, IEnumerable<string?> inputs)
    {
        if (path is null)
        {
            return null;
        }

        bool WouldBeLost(string input) =>
            PlanFiles.Owns(Path.GetFileName(input).ToLowerInvariant())
            && IsSame(input, Path.Combine(path, Path.GetFileName(input)));
        if (inputs.FirstOrDefault(input => File.Exists(input) && WouldBeLost(input)) is { } lost)
        {
            throw new UsageException($"--out {path} would overwrite the input {lost}; choose another folder");
        }

        try
        {
            Directory.CreateDirectory(path);
            File.Create(Path.Combine(path, $".kdma-{Guid.NewGuid():N}"), 1, FileOptions.DeleteOnClose).Dispose();
            return new OutputFolder(path);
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
        if ((long)tradeOff.Points.Count * tradeOff.Instance.Jobs * tradeOff.Instance.Machines > ManyOperations)
        {
            Terminal.Note($"Drawing the charts of {tradeOff.Points.Count} large schedules.");
        }

        PlanFiles.Write(tradeOff, path);
        Terminal.Note(
            $"Wrote the front, schedule {tradeOff.Chosen + 1}, its switching times and its Gantt charts to {path}. Open {Path.Combine(path, PlanFiles.Page)}."
        );
    }
}
