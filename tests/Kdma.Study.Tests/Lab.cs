using System.Text;
using System.Text.Json;

namespace Kdma.Study.Tests;

/// <summary>A researcher's folder with a pipeline.yaml, and the built programs run in it.</summary>
internal sealed class Lab : IDisposable
{
    /// <summary>Two classes and two algorithms, up to the tables.</summary>
    public static readonly string Tiny = $$"""
        evaluations: 300
        runs: 2
        algorithms:
          - { name: kdma }
          - { name: gated, type: Kdma.Fixtures.Gated, assembly: '{{Repository.Built(
            "tests/Kdma.Fixtures",
            "Kdma.Fixtures.dll"
        )}}' }
        stages:
          instances: { factories: [2, 3], jobs: [8], machines: [3], per-class: 2 }
          comparison: { needs: [instances] }
          tables: { needs: [comparison] }

        """;

    private static readonly Lazy<Lab> TinyDone = Finished(Tiny),
        SmokeDone = Finished(Declared, "--profile=smoke", "--threads=3");

    private readonly TempFolder temp = new();

    public Lab(string pipeline, string folder = "study")
    {
        Folder = Directory.CreateDirectory(temp[folder]).FullName;
        Write("pipeline.yaml", pipeline);
    }

    public static string Declared => File.ReadAllText(Path.Combine(Repository.Root, "pipeline.yaml"));

    public static string Tool => Repository.Built("src/Kdma.Cli", "kdma.dll");

    /// <summary>The manifest of a clean local run of the tiny study.</summary>
    public static string TinyManifest => TinyDone.Value.Manifest();

    public static string SmokeManifest => SmokeDone.Value.Manifest("smoke");

    public string Folder { get; }

    public string Program { get; set; } = Repository.Built("build", "Build.dll");

    public List<(string, string)> Environment { get; } = [];

    public string this[string relative] => Path.Combine(Folder, relative.Replace('/', Path.DirectorySeparatorChar));

    /// <summary>A copy, in another folder, of the finished tiny study.</summary>
    public static Lab AfterTiny() => TinyDone.Value.Copy();

    public static Lab AfterSmoke() => SmokeDone.Value.Copy();

    public static void CopyFolder(string from, string to, Func<string, bool> wanted = null)
    {
        foreach (
            var name in Directory
                .GetFiles(from, "*", SearchOption.AllDirectories)
                .Select(file => Path.GetRelativePath(from, file))
                .Where(wanted ?? (_ => true))
        )
        {
            Directory.CreateDirectory(Path.GetDirectoryName(Path.Combine(to, name)));
            File.Copy(Path.Combine(from, name), Path.Combine(to, name), overwrite: true);
        }
    }

    /// <summary>Turns a text in an assembly's code to capitals, as an edit and a build would.</summary>
    public static void EditLiteral(string assembly, string text)
    {
        var content = File.ReadAllBytes(assembly);
        var position = content.AsSpan().IndexOf(Encoding.Unicode.GetBytes(text));
        Encoding.Unicode.GetBytes(text.ToUpperInvariant()).CopyTo(content, position);

        // A running program keeps the file that it has loaded.
        File.Delete(assembly);
        File.WriteAllBytes(assembly, content);
    }

    public static void WaitUntil(Func<bool> condition) =>
        Assert.True(
            SpinWait.SpinUntil(() => condition() || Pause(), TimeSpan.FromMinutes(3)),
            "The condition never came true."
        );

    public Command Start(params string[] arguments) =>
        Command.InForeground("dotnet", [Program, .. arguments], Folder, [("KDMA_TEST_GATE", Folder), .. Environment]);

    public Outcome Run(params string[] arguments)
    {
        using var command = Start(arguments);
        return command.Wait();
    }

    /// <summary>Runs to success, and returns how many steps were computed.</summary>
    public int Computes(params string[] arguments)
    {
        Run(arguments).Exits(0);
        return LastRun(
                arguments.FirstOrDefault(each => each.StartsWith("--profile=", StringComparison.Ordinal))?[10..]
                    ?? "paper"
            )
            .GetProperty("computed")
            .GetInt32();
    }

    public Dictionary<string, int> ComputedByStage(string profile = "paper") =>
        LastRun(profile)
            .GetProperty("stages")
            .EnumerateArray()
            .ToDictionary(
                stage => stage.GetProperty("stage").GetString(),
                stage => stage.GetProperty("computed").GetInt32()
            );

    public string Manifest(string profile = "paper") => Read($"artifacts/{profile}/manifest.json");

    public string Read(string relative) => File.ReadAllText(this[relative]);

    public void Write(string relative, string text)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(this[relative]));
        File.WriteAllText(this[relative], text);
    }

    public void Edit(string before, string after, string file = "pipeline.yaml")
    {
        Assert.Contains(before, Read(file));
        Write(file, Read(file).Replace(before, after, StringComparison.Ordinal));
    }

    /// <summary>The files under a folder, in the same order on every system.</summary>
    public string[] Files(string relative)
    {
        var folder = this[relative];
        var files = Directory.Exists(folder) ? Directory.GetFiles(folder, "*", SearchOption.AllDirectories) : [];
        return [.. files.OrderBy(file => file.Replace(Path.DirectorySeparatorChar, '/'), StringComparer.Ordinal)];
    }

    /// <summary>The processes that are held inside the gated algorithm, or were.</summary>
    public int[] Entered() =>
        Directory.Exists(this["entered"])
            ? [.. Directory.GetDirectories(this["entered"]).Select(path => Convert.ToInt32(Path.GetFileName(path), 10))]
            : [];

    public void Git(params string[] arguments) =>
        Command
            .Run("git", ["-c", "user.name=Test", "-c", "user.email=test@example.org", .. arguments], Folder)
            .Exits(0);

    /// <summary>Runs from a private copy of the built program, and returns the copy's folder.</summary>
    public string OwnBinaries()
    {
        CopyFolder(Path.GetDirectoryName(Program), temp["bin"], name =>
            !name.StartsWith("runtimes", StringComparison.Ordinal)
        );
        Program = Path.Combine(temp["bin"], Path.GetFileName(Program));
        return temp["bin"];
    }

    public void Dispose() => temp.Dispose();

    private static bool Pause()
    {
        Thread.Sleep(10);
        return false;
    }

    private static Lazy<Lab> Finished(string pipeline, params string[] arguments) =>
        new(() =>
        {
            var lab = new Lab(pipeline);
            AppDomain.CurrentDomain.ProcessExit += (_, _) => lab.Dispose();
            lab.Run(arguments).Exits(0);
            return lab;
        });

    private JsonElement LastRun(string profile) =>
        JsonDocument.Parse(Read($"artifacts/{profile}/last-run.json")).RootElement;

    private Lab Copy()
    {
        var copy = new Lab("");
        CopyFolder(Folder, copy.Folder);
        return copy;
    }
}

/// <summary>A test that needs Unix signals and tools.</summary>
[AttributeUsage(AttributeTargets.Method)]
internal sealed class LinuxFactAttribute : FactAttribute
{
    public LinuxFactAttribute() => Skip = OperatingSystem.IsLinux() ? null : "needs Linux";
}
