using System.Text.Json.Nodes;
using Kdma.Pipeline;

namespace Kdma.Study.Tests;

/// <summary>Ways in which a lab's results may have been published.</summary>
internal static class PublishedLab
{
    public static void Commit(this Lab lab)
    {
        GitSettings.Write(lab.Folder, _ => { });
        lab.Git("init", "--initial-branch=main");
        lab.Git("add", ".");
        lab.Git("commit", "--message=Publish the study");
    }

    /// <summary>Leaves what a fresh clone has: no cache, and no bulk results.</summary>
    public static void DropIgnored(this Lab lab) => lab.Git("clean", "-fdX");

    public static void EditManifest(this Lab lab, Action<JsonObject> edit)
    {
        var manifest = JsonNode.Parse(lab.Manifest()).AsObject();
        edit(manifest);
        lab.Write("artifacts/paper/manifest.json", manifest.ToJsonString());
    }

    /// <summary>
    /// Changes the writer's name in each Parquet file's footer, as another version of the library does.
    /// </summary>
    public static void ByAnotherWriter(this Lab lab) =>
        lab.EditManifest(manifest =>
        {
            foreach (var path in lab.Files("artifacts/paper/results"))
            {
                var content = File.ReadAllBytes(path);
                content[content.AsSpan().LastIndexOf("Parquet.Net"u8)] = (byte)'p';
                File.WriteAllBytes(path, content);
                manifest["files"][$"results/{Path.GetFileName(path)}"] = Blob.HashOf(content);
            }
        });

    public static void WithoutParameters(this Lab lab) => lab.Without("parameters");

    /// <summary>Removes the results and tables whose names, before the extension, end in one of these words.</summary>
    public static void Without(this Lab lab, params string[] words) =>
        lab.EditManifest(manifest =>
        {
            bool IsDropped(string name) => words.Any(word => name.Contains($"{word}.", StringComparison.Ordinal));
            foreach (var name in Manifest.Read(lab["artifacts/paper"]).Files.Keys.Where(IsDropped))
            {
                File.Delete(lab[$"artifacts/paper/{name}"]);
                manifest["files"].AsObject().Remove(name);
                manifest["values"].AsObject().Remove(name);
            }

            foreach (var (_, names) in manifest["stages"].AsObject())
            {
                names.AsArray().RemoveAll(name => IsDropped((string)name));
            }
        });

    public static void ByTheFirstRelease(this Lab lab)
    {
        lab.WithoutParameters();
        lab.EditManifest(manifest => manifest.Remove("values"));
    }
}
