using System.Text.Json;

namespace Kdma.Study.Tests;

/// <summary>Studies whose first algorithm is a Python script.</summary>
internal static class Scripts
{
    public const string Study = """
        evaluations: 300
        runs: 2
        algorithms:
          - { name: mine, title: Mine, command: [python3, mine.py], temperature: 3 }
          - { name: nsga2 }
        stages:
          instances: { factories: [2], jobs: [4], machines: [2], per-class: 2 }
          comparison: { needs: [instances] }
          tables: { needs: [comparison] }
          figures: { needs: [comparison] }
          report: { needs: [tables, figures] }

        """;

    public const string Answer =
        """print('{"front": [{"factories": [[1, 2], [3, 4]], "makespan": 1, "carbon": 1}]}')""";

    // Each start leaves its request in the folder "requests".
    private const string Opening = """
        import json, os, subprocess, sys, time, uuid
        request = json.load(sys.stdin)
        os.makedirs("requests", exist_ok=True)
        with open(f"requests/{uuid.uuid4()}", "w") as kept:
            json.dump(request, kept)

        """;

    public static Lab With(string body, string study = Study)
    {
        var lab = new Lab(study) { Program = Lab.Tool };
        lab.Write("mine.py", Opening + body);
        return lab;
    }

    public static JsonElement[] Requests(this Lab lab) =>
        [.. lab.Files("requests").Select(path => JsonElement.Parse(File.ReadAllText(path)))];
}

[AttributeUsage(AttributeTargets.Method)]
internal sealed class PythonFactAttribute : FactAttribute
{
    public PythonFactAttribute(bool onLinux = false) => Skip = WhyNot(onLinux);

    // Windows has a python3.exe that only opens its store.
    public static string WhyNot(bool onLinux = false)
    {
        var fits = onLinux ? OperatingSystem.IsLinux() : !OperatingSystem.IsWindows();
        return fits && Command.Exists("python3") ? null : $"needs python3 on {(onLinux ? "Linux" : "Unix")}";
    }
}

[AttributeUsage(AttributeTargets.Method)]
internal sealed class PythonTheoryAttribute : TheoryAttribute
{
    public PythonTheoryAttribute(bool onLinux = false) => Skip = PythonFactAttribute.WhyNot(onLinux);
}
