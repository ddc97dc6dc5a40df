using System.Text.RegularExpressions;
using Kdma.Experiments;

namespace Kdma.Study.Tests;

/// <summary>An algorithm that is really built with OR-Tools, and with another Math.NET than the study's.</summary>
public class DependencyTests
{
    private const string Algorithm = """
        using Google.OrTools.Sat;
        using Kdma.Scheduling;
        using Kdma.Search;

        public sealed class Mine : IAlgorithm
        {
            public IEnumerable<Solution> Search(SearchRun run)
            {
                var model = new CpModel();
                var variable = model.NewIntVar(0, MathNet.Numerics.Pinned.Most(), "first");
                model.Maximize(variable);
                var solver = new CpSolver();
                solver.Solve(model);
                var first = (int)solver.Value(variable);
                return [run.Score(new Schedule([Enumerable.Range(first, 8).Select(job => job % 8)]))];
            }
        }
        """;

    [Fact]
    public void Its_own_managed_and_native_libraries_are_loaded_and_hashed()
    {
        using var lab = OutsideAlgorithmTests.Study("{ name: x, assembly: out/Mine.dll, type: Mine }");
        Build(lab);
        lab.Computes("reproduce");
        Assert.Equal("4 5 6 7 8 1 2 3", OutsideAlgorithmTests.Rows<FrontRow>(lab, "comparison-fronts")[0].Schedule);

        foreach (var library in lab.Files("out/runtimes").Where(file => file.Contains("google-ortools-native")))
        {
            File.AppendAllText(library, "rebuilt");
        }

        Assert.Matches("input library runtimes/.*google-ortools-native.* changed", lab.Run("status").Exits(0).Output);

        File.Delete(lab["out/Google.OrTools.dll"]);
        Assert.Contains("references Google.OrTools, which is not beside it", lab.Run("reproduce").Exits(1).Error);

        File.Delete(lab["out/MathNet.Numerics.dll"]);
        Assert.Contains("needs MathNet.Numerics 4.15.0.0, which is not beside it", lab.Run("reproduce").Exits(2).Error);
    }

    private static void Build(Lab lab)
    {
        // The version that the solution has restored already.
        var pins = File.ReadAllText(Path.Combine(Repository.Root, "Directory.Packages.props"));
        var orTools = Regex.Match(pins, "\"Google.OrTools\" Version=\"(.*?)\"").Groups[1].Value;
        lab.Write(
            "Pinned/Pinned.cs",
            "namespace MathNet.Numerics; public static class Pinned { public static int Most() => 3; }"
        );
        lab.Write("Pinned/MathNet.Numerics.csproj", Project("<Version>4.15.0</Version>", ""));
        lab.Write("Mine/Mine.cs", Algorithm);
        lab.Write(
            "Mine/Mine.csproj",
            Project(
                "<EnableDynamicLoading>true</EnableDynamicLoading><ImplicitUsings>enable</ImplicitUsings>",
                $"""
                <PackageReference Include="Google.OrTools" Version="{orTools}" />
                <ProjectReference Include="../Pinned/MathNet.Numerics.csproj" />
                <Reference Include="{AppContext.BaseDirectory}Kdma.Search.dll" />
                <Reference Include="{AppContext.BaseDirectory}Kdma.Scheduling.dll" />
                """
            )
        );
        string[] arguments = ["build", "Mine", "-o", lab["out"], "-nodeReuse:false", "-p:NuGetAudit=false"];
        Command.Run("dotnet", arguments, lab.Folder).Exits(0);
    }

    private static string Project(string properties, string items) =>
        $"""
            <Project Sdk="Microsoft.NET.Sdk">
              <PropertyGroup><TargetFramework>net10.0</TargetFramework>{properties}</PropertyGroup>
              <ItemGroup>{items}</ItemGroup>
            </Project>
            """;
}
