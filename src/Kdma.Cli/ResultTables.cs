using Kdma.Pipeline;
using Kdma.Study;

namespace Kdma.Cli;

/// <summary>Finds the result tables that a user names.</summary>
/// <param name="profileFolder">Where a profile publishes. It need not exist.</param>
internal sealed class ResultTables(string profileFolder)
{
    private const string Extension = ".parquet";
    private const string ResultsFolder = "results";

    private string Folder => Path.Combine(profileFolder, ResultsFolder);

    public static string NameOf(string path) => Path.GetFileNameWithoutExtension(path);

    /// <summary>The profile's tables, by name.</summary>
    public string[] All() => TablesIn(Folder) is [_, ..] tables ? tables : throw new UsageException(NoResults);

    /// <summary>The tables that the profile published and that are not there, as in a fresh clone.</summary>
    public IEnumerable<string> Missing()
    {
        var listed = Manifest.Read(profileFolder)?.Files.Keys.Where(ParquetValues.IsTable) ?? [];
        return listed.Where(name => !File.Exists(Path.Combine(profileFolder, name))).Select(NameOf);
    }

    /// <param name="word">A file, a table of the profile, or a folder of tables.</param>
    public string[] Find(string word)
    {
        var name = ParquetValues.IsTable(word) ? word[..^Extension.Length] : word;
        string[] candidates =
        [
            word,
            Path.Combine(Folder, name + Extension),
            Path.Combine(profileFolder, name + Extension),
        ];
        if (candidates.FirstOrDefault(File.Exists) is { } file)
        {
            return [file];
        }

        if (Directory.Exists(word))
        {
            string[] tables = [.. TablesIn(word), .. TablesIn(Path.Combine(word, ResultsFolder))];
            return tables is [] ? throw new UsageException($"the folder {word} holds no {Extension} file") : tables;
        }

        throw new UsageException(WhyNotFound(word, name));
    }

    private string NoResults =>
        $"{Session.Shown(Folder)} holds no results; run 'kdma reproduce', or give --profile or a {Extension} file";

    private static string[] TablesIn(string folder) =>
        Directory.Exists(folder)
            ? [.. Directory.GetFiles(folder).Where(ParquetValues.IsTable).Order(StringComparer.Ordinal)]
            : [];

    private string WhyNotFound(string word, string name)
    {
        if (word != Path.GetFileName(word))
        {
            return $"{word}: there is no such file";
        }

        if (Missing().Contains(name))
        {
            return $"{name} is not in {Session.Shown(Folder)}. Git holds no bulk results; 'kdma reproduce' makes them";
        }

        var names = TablesIn(Folder).Select(NameOf).ToArray();
        return names is [] ? $"there is no file {word}, and {NoResults}" : Spelling.Unknown("table", name, names);
    }
}
