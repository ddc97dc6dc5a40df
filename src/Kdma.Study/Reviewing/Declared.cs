using System.Globalization;
using Kdma.Pipeline;
using Kdma.Reports;

namespace Kdma.Study;

/// <summary>
/// Reads <c>pipeline.yaml</c> as it is written, without building a study from it. A review falls back on this where
/// the results do not record their settings, or where an outside algorithm is not built.
/// </summary>
internal static class Declared
{
    private static readonly string[] KeysWithoutSearches = ["version", "profiles", "slurm", .. Manuscript.Keys];

    /// <summary>The assemblies that some profile names, but that do not exist.</summary>
    public static IEnumerable<string> UnbuiltAssemblies(StudyFile file)
    {
        var root = YamlReader.Read(file.Name, file.Text);
        var profiles = root.Section("profiles").Entries.Select(profile => profile.Value.AsMapping());
        return profiles
            .Prepend(root)
            .SelectMany(profile => profile["algorithms"]?.AsList() ?? [])
            .OfType<Mapping>()
            .Select(entry => entry["assembly"]?.AsText())
            .OfType<string>()
            .Where(path => !File.Exists(Path.GetFullPath(path, file.Folder)))
            .Distinct();
    }

    /// <summary>
    /// The settings of a profile that two declarations spell differently, for those of these stages that they reach.
    /// </summary>
    public static IEnumerable<StaleCause> Differences(
        StudyFile before,
        StudyFile after,
        string profile,
        IReadOnlyList<string> stages
    )
    {
        var changes = Changes.Between(
            Flattened(before, profile),
            Flattened(after, profile),
            setting => setting.Path,
            setting => setting.Value
        );
        foreach (var (path, old, now) in changes)
        {
            var cause =
                $"{path} is {now ?? "not set"}, but {old ?? "not set"} in {before.Name}, "
                + "which has the same results";
            foreach (var stage in stages.Where(stage => Reaches(path, stage)))
            {
                yield return new StaleCause(stage, cause);
            }
        }
    }

    private static bool Reaches(string path, string stage) =>
        path.Split('.', '[') switch
        {
            ["stages", var named, ..] => named == stage,
            ["seed"] => true,
            _ => stage != StageKinds.Instances,
        };

    private static IEnumerable<WrittenSetting> Flattened(StudyFile file, string profile)
    {
        var root = YamlReader.Read(file.Name, file.Text);
        var settings = root.With(root.Section("profiles").Section(profile)).Without(KeysWithoutSearches);
        return settings.Entries.SelectMany(entry => Flattened(entry.Key.Text, entry.Value));
    }

    private static IEnumerable<WrittenSetting> Flattened(string path, Node node) =>
        node switch
        {
            Mapping mapping => mapping.Entries.SelectMany(entry => Flattened($"{path}.{entry.Key.Text}", entry.Value)),
            Sequence list when list.Items.All(item => item is Scalar) => [new WrittenSetting(path, Plain(list))],
            Sequence sequence => sequence.Items.SelectMany((item, index) => Flattened($"{path}[{index + 1}]", item)),
            Scalar { IsEmpty: false } scalar => [new WrittenSetting(path, Plain(scalar))],
            _ => [],
        };

    private static string Plain(Sequence scalars) =>
        $"[{string.Join(", ", scalars.Items.Cast<Scalar>().Select(Plain))}]";

    // 0.20 and 0.2 are one value, as are 25_000 and 25000.
    private static string Plain(Scalar scalar)
    {
        var digits = scalar.Text.Replace("_", "", StringComparison.Ordinal);
        return decimal.TryParse(digits, NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
            ? number.ToString("0.############################", CultureInfo.InvariantCulture)
            : scalar.Text;
    }

    private sealed record WrittenSetting(string Path, string Value);
}
