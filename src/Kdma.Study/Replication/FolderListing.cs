using Kdma.Pipeline;

namespace Kdma.Study;

/// <summary>The files below a folder that git does not ignore, by their relative names with forward slashes.</summary>
internal sealed class FolderListing
{
    private const string SubmoduleMode = "160000";

    private static readonly string[] Generated = ["bin", "obj", "artifacts", "tools"];
    private static readonly string[] KeptDotFiles =
    [
        ".config",
        ".ci",
        ".github",
        ".editorconfig",
        ".gitattributes",
        ".gitignore",
    ];

    private readonly string root;
    private readonly Func<string, bool> isSkipped;

    public FolderListing(string root, Func<string, bool> isSkipped, Action<string> note)
    {
        this.root = root;
        this.isSkipped = isSkipped;
        IsUnderGit = Git.Manages(root);
        if (IsUnderGit)
        {
            Commit = AddManaged("");
        }
        else
        {
            AddUnmanaged(note);
        }
    }

    public bool IsUnderGit { get; }

    /// <summary>Null until git tracks some file of the folder and has a commit.</summary>
    public string? Commit { get; }

    public SortedSet<string> Files { get; } = new(StringComparer.Ordinal);

    /// <summary>What is new, edited or deleted since the commit of the repository that it is in.</summary>
    public SortedSet<string> Changed { get; } = new(StringComparer.Ordinal);

    public List<InnerRepository> Repositories { get; } = [];

    /// <summary>Returns the commit that the files belong to.</summary>
    /// <param name="prefix">Empty, or an inner folder's name with a slash at its end.</param>
    private string? AddManaged(string prefix)
    {
        var folder = Path.Combine(root, prefix);
        var tracked = Tracked(folder, prefix);
        foreach (var entry in tracked.Where(entry => !isSkipped(entry.Name)))
        {
            AddTracked(entry);
        }

        var untracked = Git.Entries(folder, "ls-files", "-z", "--others", "--exclude-standard");
        AddUntracked(untracked.Select(name => prefix + name));

        var commit = tracked.Count > 0 ? Git.Commit(folder, "HEAD") : null;
        if (commit is not null)
        {
            var changed = EditedSince(commit, folder).Concat(untracked).Select(name => prefix + name);
            Changed.UnionWith(changed.Where(name => !isSkipped(name)).Select(name => name.TrimEnd('/')));
        }

        return commit;
    }

    private static List<IndexEntry> Tracked(string folder, string prefix)
    {
        var entries = Git.Entries(folder, "ls-files", "-z", "--stage").Select(line => IndexEntry.Parse(line, prefix));

        // A name in conflict has several entries.
        return [.. entries.DistinctBy(entry => entry.Name)];
    }

    private static string[] EditedSince(string commit, string folder)
    {
        string[] options = ["-z", "--name-only", "--relative", "--no-renames", "--ignore-submodules=dirty"];
        return Git.Entries(folder, ["diff", .. options, commit, "--"]);
    }

    private void AddTracked(IndexEntry entry)
    {
        if (entry.Mode != SubmoduleMode)
        {
            Files.Add(entry.Name);
        }
        else if (IsRepository(Path.Combine(root, entry.Name)))
        {
            AddRepository(entry.Name);
        }
        else
        {
            Repositories.Add(new InnerRepository(entry.Name, entry.Id, IsCheckedOut: false));
        }
    }

    // Git lists an untracked repository as one name that ends in a slash, and so does Walk.
    private void AddUntracked(IEnumerable<string> names)
    {
        foreach (var name in names.Where(name => !isSkipped(name)))
        {
            if (name.EndsWith('/'))
            {
                AddRepository(name.TrimEnd('/'));
            }
            else
            {
                Files.Add(name);
            }
        }
    }

    private void AddRepository(string name)
    {
        // Git passes over a damaged .git folder, and would answer for the repository around it.
        var folder = Path.Combine(root, name);
        if (!Git.Manages(folder) || Git.Text(folder, "rev-parse", "--show-prefix") != "")
        {
            throw new PipelineException($"git cannot read the repository in {folder}");
        }

        var commit = AddManaged(name + "/");
        Repositories.Add(new InnerRepository(name, commit, IsCheckedOut: true));
    }

    private void AddUnmanaged(Action<string> note)
    {
        var names = Walk(new DirectoryInfo(root), "");
        var hasRules = names.Exists(name => Path.GetFileName(name) == ".gitignore");
        if (hasRules && Git.IsInstalled)
        {
            var kept = NotIgnored();
            bool KeepsAnyIn(string inner) => kept.Any(name => name.StartsWith(inner, StringComparison.Ordinal));
            names = names.FindAll(name => name.EndsWith('/') ? KeepsAnyIn(name) : kept.Contains(name));
        }
        else if (hasRules)
        {
            note("Git is not installed, so .gitignore is not applied. Check the package for private files.");
        }

        AddUntracked(names);
    }

    // Git reads .gitignore only on behalf of a repository, so it is lent an empty one.
    private HashSet<string> NotIgnored()
    {
        var empty = Directory.CreateTempSubdirectory("kdma-");
        try
        {
            Git.Text(root, "init", "--quiet", "--bare", "--template=", empty.FullName);
            string[] repository = [$"--git-dir={empty.FullName}", "--work-tree=."];
            return [.. Git.Entries(root, [.. repository, "ls-files", "-z", "--others", "--exclude-standard"])];
        }
        finally
        {
            empty.Delete(recursive: true);
        }
    }

    private static bool IsRepository(string folder) => Path.Exists(Path.Combine(folder, ".git"));

    private static List<string> Walk(DirectoryInfo folder, string prefix)
    {
        List<string> names = [];
        var withoutLinks = new EnumerationOptions { AttributesToSkip = FileAttributes.ReparsePoint };
        var entries = folder
            .EnumerateFileSystemInfos("*", withoutLinks)
            .Where(entry => !entry.Name.StartsWith('.') || KeptDotFiles.Contains(entry.Name));
        foreach (var entry in entries)
        {
            var name = prefix + entry.Name;
            if (entry is not DirectoryInfo inner)
            {
                names.Add(name);
            }
            else if (!Generated.Contains(inner.Name))
            {
                names.AddRange(IsRepository(inner.FullName) ? [name + "/"] : Walk(inner, name + "/"));
            }
        }

        return names;
    }

    /// <summary>A file or a submodule that git tracks.</summary>
    private sealed record IndexEntry(string Mode, string Id, string Name)
    {
        /// <summary>Reads git's "MODE ID STAGE", a tab and the name.</summary>
        public static IndexEntry Parse(string line, string prefix)
        {
            var fieldsAndName = line.Split('\t', 2);
            var fields = fieldsAndName[0].Split(' ');
            return new IndexEntry(fields[0], fields[1], prefix + fieldsAndName[1]);
        }
    }
}
