using System.Text.RegularExpressions;
using Kdma.Mutation;

namespace Kdma.Study.Tests;

/// <summary>Real edits, really compiled.</summary>
public class CodeVersionTests
{
    [Fact]
    public void An_evaluator_edit_reruns_the_runs_but_a_comment_in_another_clone_does_not()
    {
        using var lab = Lab.AfterTiny();
        var binaries = lab.OwnBinaries();
        foreach (
            var file in "global.json Directory.Build.props Directory.Packages.props README.md src/Directory.Build.props".Split(
                ' '
            )
        )
        {
            lab.Write($"clone/{file}", File.ReadAllText(Path.Combine(Repository.Root, file)));
        }

        Lab.CopyFolder(Path.Combine(Repository.Root, "src/Kdma.Scheduling"), lab["clone/src/Kdma.Scheduling"], name =>
            name.Split('/', '\\')[0] is not ("bin" or "obj")
        );
        lab.Git("init");
        lab.Git("commit", "--allow-empty", "--message=Unrelated");
        void Rebuild()
        {
            Build(lab, "clone/src/Kdma.Scheduling", "-p:Version=9.9.9");
            File.Copy(lab["out/Kdma.Scheduling.dll"], Path.Combine(binaries, "Kdma.Scheduling.dll"), overwrite: true);
        }

        lab.Edit("namespace Kdma", "// A new comment.\nnamespace Kdma", "clone/src/Kdma.Scheduling/CarbonModel.cs");
        Rebuild();
        Assert.Equal(0, lab.Computes());

        lab.Edit("(switches * PerSwitch)", "(switches * PerSwitch * 2)", "clone/src/Kdma.Scheduling/CarbonModel.cs");
        Rebuild();
        Assert.Contains("type Kdma.Scheduling.MachineGroup changed", lab.Run("--target=Status").Exits(0).Output);
        Assert.Contains("results/comparison-fronts.parquet differs", lab.Run("--target=Verify").Exits(1).Output);
        Assert.Equal(14, lab.ComputedByStage()["comparison"]);

        // The tuned evaluators still switch off where they did.
        const string Rule = "SwitchedOff = ";
        lab.Edit(Rule, Rule + "end - start > 40 && ", "clone/src/Kdma.Scheduling/ReferenceEvaluator.cs");
        Rebuild();
        Assert.Contains("the evaluators disagree on instance", lab.Run().Exits(1).Error);
        Assert.Equal(Lab.TinyManifest, lab.Manifest());
    }

    [Fact]
    public void An_edit_to_one_algorithm_reruns_only_its_runs_and_what_follows_them()
    {
        using var lab = Lab.AfterSmoke();
        lab.Program = Lab.Tool;
        var sources = Path.Combine(Repository.Root, "src/Kdma.Search");
        var search = new SourceProject("Kdma.Search", [sources], lab.OwnBinaries());
        Assert.Empty(search.Compile(search.Edit("Moead.cs", "Chance(NeighbourMating)", "Chance(NeighbourMating / 2)")));

        var status = lab.Run("status", "--profile=smoke").Exits(0).Output;
        Assert.Matches(@"instances +up to date\ncalibration +up to date\nablation +up to date\n", status);
        var changes = Regex.Matches(status, @"(?m)^ +(.* changed) \(").Select(match => match.Groups[1].Value);
        Assert.Equal(["type Kdma.Search.Moead changed"], changes.Distinct());

        lab.Computes("reproduce", "--profile=smoke");
        var cached = lab.Manifest("smoke");

        // Its runs and the indicators on four classes; then all fronts, all runs, and four tables drawn from them.
        Assert.Equal(4 + 4 + 2 + 4, lab.ComputedByStage("smoke")["comparison"]);
        Assert.NotEqual(Lab.SmokeManifest, cached);
        lab.Computes("reproduce", "--profile=smoke", "--force");
        Assert.Equal(cached, lab.Manifest("smoke"));
    }

    [Fact]
    public void The_memo_of_types_decides_nothing_and_is_pruned()
    {
        using var lab = Lab.AfterTiny();
        var memos = lab.Files("artifacts/cache/code");
        var intact = File.ReadAllBytes(memos[0]);
        File.WriteAllBytes(memos[0], File.ReadAllBytes(memos[1]));
        File.WriteAllBytes(memos[1], File.ReadAllBytes(memos[1])[..^1]);
        File.Delete(memos[2]);
        lab.Write("artifacts/cache/code/of-an-earlier-build", "");

        Assert.DoesNotContain("to run", lab.Run("--target=Status").Exits(0).Output);
        Assert.False(File.Exists(memos[2]));

        Assert.Equal(0, lab.Computes());
        Assert.Equal(intact, File.ReadAllBytes(memos[0]));
        Assert.Contains("Removed 1 files", lab.Run("--target=Prune").Exits(0).Output);
        Assert.Equal(memos, lab.Files("artifacts/cache/code"));
    }

    [Fact]
    public void A_table_edit_reruns_only_the_tables_and_a_reader_or_store_edit_nothing()
    {
        using var lab = Lab.AfterTiny();
        var binaries = lab.OwnBinaries();
        Lab.EditLiteral(Path.Combine(binaries, "Kdma.Reports.dll"), "toprule");
        Lab.EditLiteral(Path.Combine(binaries, "Kdma.Files.dll"), "workbook");
        Lab.EditLiteral(Path.Combine(binaries, "Kdma.Pipeline.dll"), "has vanished");
        Lab.EditLiteral(Path.Combine(binaries, "Kdma.Study.dll"), "does not exist");
        File.AppendAllText(Path.Combine(binaries, "Kdma.Greedy.dll"), "other bytes");

        lab.Computes();

        Assert.Equal(
            new()
            {
                ["instances"] = 0,
                ["comparison"] = 0,
                ["tables"] = 1,
            },
            lab.ComputedByStage()
        );
    }

    [Fact]
    public void The_documented_example_joins_every_table_and_its_edits_rerun_only_its_runs()
    {
        using var lab = Lab.AfterTiny();
        lab.Program = Lab.Tool;
        lab.Write(
            "Example/ParetoWalk.cs",
            File.ReadAllText(Path.Combine(Repository.Root, "docs/example/ParetoWalk.cs"))
        );
        lab.Write(
            "Example/Example.csproj",
            $"""
            <Project Sdk="Microsoft.NET.Sdk">
              <PropertyGroup><TargetFramework>net10.0</TargetFramework><ImplicitUsings>enable</ImplicitUsings><DebugType>none</DebugType></PropertyGroup>
              <ItemGroup><Reference Include="{AppContext.BaseDirectory}Kdma.Search.dll;{AppContext.BaseDirectory}Kdma.Scheduling.dll" /></ItemGroup>
            </Project>
            """
        );
        Build(lab, "Example");
        lab.Edit(
            "stages:",
            "  - { name: walk, title: Pareto walk, assembly: out/Example.dll, type: Example.ParetoWalk, moves: 2 }\nstages:"
        );
        lab.Computes("reproduce");
        Assert.All("spread gd mean-gd igd igd-plus hypervolume".Split(' '), table =>
            Assert.Contains("Pareto walk", lab.Read($"artifacts/paper/tables/{table}.tex"))
        );

        lab.Edit("move < Moves", "move <= Moves", "Example/ParetoWalk.cs");
        Build(lab, "Example");

        Assert.Contains("type Example.ParetoWalk changed (2 steps)", lab.Run("status").Exits(0).Output);
        lab.Computes("reproduce");
        Assert.Equal(
            new()
            {
                ["instances"] = 0,
                ["comparison"] = 10,
                ["tables"] = 1,
            },
            lab.ComputedByStage()
        );
    }

    private static void Build(Lab lab, string project, params string[] arguments) =>
        Command
            .Run(
                "dotnet",
                [
                    "build",
                    project,
                    "-c",
                    "Release",
                    "-o",
                    lab["out"],
                    "-nodeReuse:false",
                    "-p:RunAnalyzers=false",
                    .. arguments,
                ],
                lab.Folder
            )
            .Exits(0);
}
