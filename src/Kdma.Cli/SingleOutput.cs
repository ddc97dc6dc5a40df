using Kdma.Files;
using Kdma.Pipeline;

namespace Kdma.Cli;

/// <summary>The result of a command whose <c>--out</c> names one file.</summary>
internal static class SingleOutput
{
    /// <summary>Writes finished content to a file, or to standard output if there is no path.</summary>
    public static void Save(string? path, MemoryStream content, Terminal terminal)
    {
        if (path is null)
        {
            StandardOutput.PrintBytes(content);
            return;
        }

        OutputFile.Write(path, content);
        terminal.Note($"Wrote {path}.");
    }
}
