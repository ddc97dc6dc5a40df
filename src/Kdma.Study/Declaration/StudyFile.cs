using Kdma.Files;
using Kdma.Pipeline;
using Kdma.Shared;

namespace Kdma.Study;

/// <summary>The text of a <c>pipeline.yaml</c>, and where it is. Paths in it are relative to its folder.</summary>
/// <param name="Name">The path as the user gave it, for messages.</param>
internal sealed record StudyFile(string Name, string Folder, string Text)
{
    public const string DefaultProfile = "paper";
    private const int FormatVersion = 1;

    // A profile's name is its folder under artifacts/, where these are taken.
    private static readonly string[] ReservedNames = [Session.CacheName, Session.BenchmarksName];

    public static StudyFile Open(string path)
    {
        var file = new FileInfo(path);
        if (!file.Exists)
        {
            throw new BadInputException($"{path}: there is no such file. 'kdma init' writes one.");
        }

        if (file.Length > YamlReader.MostBytes)
        {
            throw new BadInputException($"{path}:1:1: the file is larger than {YamlReader.MostMegabytes} MB");
        }

        var content = PatientFile.ReadIfPresent(path) ?? [];
        var text = TextDecoder.Decode(new InputFile(path, content)).Text;
        return new StudyFile(path, file.DirectoryName!, text);
    }

    /// <summary>The study under one profile. A mistake in any other profile is an error too.</summary>
    public StudyDefinition Profile(string name)
    {
        var profiles = Profiles();
        if (!profiles.TryGetValue(name, out var study))
        {
            throw new BadInputException($"{Name}: {Spelling.Unknown("profile", name, profiles.Keys)}");
        }

        return study;
    }

    public IReadOnlyDictionary<string, StudyDefinition> Profiles()
    {
        var root = YamlReader.Read(Name, Text);
        CheckVersion(root);
        root.Allow([.. StudyDefinition.Keys, "version", "profiles"]);

        var outside = new OutsideAlgorithms(Folder);
        var top = StudyDefinition.Read(root, Folder, outside);
        SortedDictionary<string, StudyDefinition> profiles = new(StringComparer.Ordinal) { [DefaultProfile] = top };
        List<WrittenProfile> written = [new(root, top)];
        foreach (var (key, value) in root.Section("profiles").Entries)
        {
            var name = ReadProfileName(key);
            var overlay = value.AsMapping().Allow(StudyDefinition.Keys);
            var merged = root.With(overlay);

            // A claim keeps its subject in a profile that puts another algorithm first.
            var subject = overlay["claims"] is null ? top.Settings.Tested.Label : null;
            profiles[name] = StudyDefinition.Read(merged, Folder, outside, subject);
            written.Add(new WrittenProfile(merged, profiles[name]));
        }

        ClaimCheck.Run(written);
        return profiles;
    }

    private static string ReadProfileName(Scalar key)
    {
        var name = Labels.Read(key);
        if (ReservedNames.Contains(name))
        {
            throw key.Error($"'{name}' is a folder of its own; name the profile otherwise");
        }

        return name;
    }

    private void CheckVersion(Mapping root)
    {
        if (root["version"] is not { } node)
        {
            return;
        }

        var version = node.AsLong(1, long.MaxValue);
        if (version > FormatVersion)
        {
            throw BadInputException.NewerFormat($"{Name}:{node.Line}:{node.Column}: the file", version, FormatVersion);
        }
    }
}
