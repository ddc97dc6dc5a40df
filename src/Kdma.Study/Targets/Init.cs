using System.Text;
using Kdma.Pipeline;

namespace Kdma.Study;

/// <summary>Writes the paper's study as a starting point.</summary>
internal static class Init
{
    public static int Run(string path)
    {
        if (Path.Exists(path) || path.Length == 0)
        {
            throw new BadInputException($"'{path}' is taken or is no file name; move it away, or name another with --pipeline");
        }

        PendingFile.Write(Path.GetFullPath(path), Encoding.UTF8.GetBytes(Release.Text("pipeline.yaml")));
        Console.WriteLine($"Wrote {path}. Try it with: kdma reproduce --profile smoke");
        return StudyHost.Done;
    }
}
