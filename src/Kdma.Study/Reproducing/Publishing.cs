using Kdma.Pipeline;
using Kdma.Shared;

namespace Kdma.Study;

/// <summary>Copies finished stages from the cache to their folders, all or none, and says what is there.</summary>
internal static class Publishing
{
    public static void Publish(Session session, IEnumerable<Stage> stages, CallRecord call)
    {
        var folders = stages.GroupBy(session.FolderOf).ToList();
        var freshClone = !File.Exists(call.FilePath);
        bool IsDeclared(string stage) => session.Study.Find(stage) is not null;

        using var swap = new FileSwap();
        foreach (var folder in folders)
        {
            var files = folder.ToDictionary(stage => stage.Name, stage => session.FilesOf(stage)!);
            Publisher.Prepare(swap, folder.Key, files, IsDeclared, freshClone, session.Terminal.Note);
        }

        swap.Write(session.Folder, CallRecord.FileName, stream => stream.Write(call.ToJson()));
        swap.Commit();

        var took = StageProgress.Duration(call.Seconds);
        Console.WriteLine($"Computed {call.Computed} steps and took {call.Cached} from the cache, in {took}.");
        foreach (var folder in folders)
        {
            var files = folder.SelectMany(stage => session.FilesOf(stage)!);
            Console.WriteLine($"In {Session.Shown(folder.Key)}: {Overview(files)}");
        }
    }

    /// <summary>The files at the top by name, and each subfolder with the number of its files.</summary>
    private static string Overview(IEnumerable<Blob> files)
    {
        var entries = files
            .CountBy(file => file.Name.Split('/')[0])
            .Select(entry => Path.HasExtension(entry.Key) ? entry.Key : $"{entry.Key}/ ({entry.Value})");
        return string.Join(", ", entries);
    }
}
