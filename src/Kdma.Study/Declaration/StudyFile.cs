using Kdma.Files;
using Kdma.Pipeline;
using Kdma.Shared;

namespace Kdma.Study;

/// <summary>The text of a <c>pipeline.yaml</c>, and where it is. Paths in it are relative to its folder.</summary>
/// <param name="Name">The path as the user gave it, for messages.</param>
internal sealed record StudyFile(string Name, string Folder, string Text)
{
    private const int FormatVersion = 1;
    private const string DefaultProfile = "paper";

    public static StudyFile Open(string path)
    {
        var file = new FileInfo(path);
        if (!file.Exists || file.Length > YamlReader.MostBytes)
        {
            throw new BadInputException(
                file.Exists
                    ? $"{path}:1:1: the file is larger than {YamlReader.MostBytes >> 20} MB"
                    : $"{path}: there is no such file. 'kdma init' writes one."
            );
        }

        return new StudyFile(
            path,
            file.DirectoryName!,
            TextDecoder.Decode(new InputFile(path, PatientFile.ReadIfPresent(path) ?? [])).Text
        );
    }

    /// <summary>The study under one profile. A mistake in any other profile is an error too.</summary>
    public StudyDefinition Profile(string name) =>
        Profiles() is var all && all.TryGetValue(name, out var study)
            ? study
            : throw new BadInputException($"{Name}: {Spelling.Unknown("profile", name, all.Keys)}");

    public IReadOnlyDictionary<string, StudyDefinition> Profiles()
    {
        var root = YamlReader.Read(Name, Text);
        if (root["version"] is { } node && node.AsLong(1, long.MaxValue) is > FormatVersion and var version)
        {
            throw BadInputException.NewerFormat($"{Name}:{node.Line}:{node.Column}: the file", version, FormatVersion);
        }

        root.Allow([.. StudyDefinition.Keys, "version", "profiles"]);
        var outside = new OutsideAlgorithms(Folder);
        SortedDictionary<string, StudyDefinition> profiles = new(StringComparer.Ordinal)
        {
            [DefaultProfile] = StudyDefinition.Read(root, Folder, outside),
        };
        foreach (var (key, overlay) in root.Section("profiles").Entries)
        {
            var name = Labels.Read(key) is not ("cache" or "benchmarks")
                ? key.Text
                : throw key.Error($"'{key.Text}' is a folder of its own; name the profile otherwise");
            profiles[name] = StudyDefinition.Read(
                root.With(overlay.AsMapping().Allow(StudyDefinition.Keys)),
                Folder,
                outside
            );
        }

        return profiles;
    }
}
