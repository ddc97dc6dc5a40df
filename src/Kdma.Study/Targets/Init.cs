using System.Text;
using Kdma.Pipeline;

namespace Kdma.Study;

/// <summary>Writes the paper's study as a starting point, and what git must know of its folder.</summary>
internal static class Init
{
    public static int Run(string path)
    {
        if (Path.Exists(path) || Path.GetFileName(path).Length == 0)
        {
            throw new BadInputException(
                $"'{path}' is taken or is no file name; move it away, or name another with --pipeline"
            );
        }

        // The declaration comes last, so that a call that fails can be repeated.
        var fullPath = Path.GetFullPath(path);
        GitSettings.Write(Path.GetDirectoryName(fullPath)!, Console.WriteLine);
        PendingFile.Write(fullPath, Encoding.UTF8.GetBytes(Release.Text("pipeline.yaml")));
        var naming = path == StudyFlags.DefaultPipeline ? "" : $" --pipeline \"{path}\"";
        Console.WriteLine($"Wrote {path}. Try it with: kdma reproduce --profile smoke{naming}");
        return ExitCode.Done;
    }
}
