using Kdma.Pipeline;

namespace Kdma.Study;

/// <summary>Writes a study to start from, and what git must know of its folder.</summary>
internal static class Init
{
    public static int Run(string path, Template template)
    {
        if (Path.Exists(path) || Path.GetFileName(path).Length == 0)
        {
            throw new BadInputException(
                $"'{path}' is taken or is no file name; move it away, or name another with --pipeline"
            );
        }

        var fullPath = Path.GetFullPath(path);
        var folder = Path.GetDirectoryName(fullPath)!;
        var project = template == Template.Own ? Templates.Project() : [];
        RefuseToReplace(folder, project);

        // The declaration comes last, so that a call that fails can be repeated.
        GitSettings.Write(folder, Console.WriteLine);
        foreach (var file in project.Append(Templates.Schema()))
        {
            WriteIfAbsent(Path.Combine(folder, file.Name), file);
        }

        PendingFile.Write(fullPath, Templates.Declaration(template).CopyTo);

        var projectFolder = Session.Shown(Path.Combine(folder, Templates.ProjectName));
        var building = template == Template.Own ? $"dotnet build {Quoted(projectFolder)} -c Release && " : "";
        var naming = path == StudyFlags.DefaultPipeline ? "" : $" --pipeline \"{path}\"";
        Console.WriteLine($"Wrote {path}. Try it with: {building}kdma reproduce --profile smoke{naming}");
        return ExitCode.Done;
    }

    private static string Quoted(string path) => path == Templates.ProjectName ? path : $"\"{path}\"";

    private static void RefuseToReplace(string folder, IEnumerable<Blob> files)
    {
        foreach (var file in files)
        {
            var path = Path.Combine(folder, file.Name);
            if (Path.Exists(path) && Blob.OfFile(file.Name, path)?.Hash != file.Hash)
            {
                throw new BadInputException($"'{Session.Shown(path)}' is taken; move it away, or use another folder");
            }
        }
    }

    private static void WriteIfAbsent(string path, Blob content)
    {
        if (!Path.Exists(path))
        {
            PendingFile.Write(path, content.CopyTo);
            Console.WriteLine($"Wrote {Session.Shown(path)}.");
        }
    }
}
