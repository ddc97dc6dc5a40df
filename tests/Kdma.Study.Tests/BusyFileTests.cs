using Kdma.Pipeline;
using Kdma.Shared;

namespace Kdma.Study.Tests;

/// <summary>Files that are open elsewhere, read-only, or cannot be replaced for another reason.</summary>
public class BusyFileTests
{
    [Fact]
    public void A_step_leaves_alone_an_equal_output_that_another_is_reading()
    {
        using var folder = new TempFolder();
        var store = new Store(folder.Path);
        var output = Assert.Single(store.Compute(JobWithKey("first"), default));
        var stored = folder[$"objects/{output.Hash}"];
        var longAgo = new DateTime(2001, 1, 1, 0, 0, 0, DateTimeKind.Utc);
        File.SetLastWriteTimeUtc(stored, longAgo);
        using var reader = File.OpenRead(stored);

        store.Compute(JobWithKey("second"), default);

        Assert.Equal(longAgo, File.GetLastWriteTimeUtc(stored));
        Assert.Equal(output.Hash, Assert.Single(store.Find("second").Outputs).Hash);
        Assert.Empty(Directory.GetFiles(folder["tmp"]));
    }

    [Fact]
    public void A_brief_lock_is_waited_for()
    {
        using var folder = new TempFolder();
        var path = folder.Write("scanned", "content");
        using var scanner = File.Open(path, FileMode.Open, FileAccess.Read, FileShare.None);
        var attempts = 0;

        PatientFile.Retry(path, () =>
        {
            attempts++;
            if (attempts == 3)
            {
                scanner.Dispose();
            }

            File.OpenRead(path).Dispose();
        });

        Assert.Equal(3, attempts);
    }

    [Fact]
    public void A_lasting_lock_is_named()
    {
        using var folder = new TempFolder();
        var path = folder.Write("held", "content");
        using var viewer = File.Open(path, FileMode.Open, FileAccess.Read, FileShare.None);

        var error = Assert.Throws<FileInUseException>(() => Blob.HashOfFile(path));

        Assert.StartsWith($"{path} is open in another program", error.Message);
    }

    [Fact]
    public void A_swap_that_fails_undoes_replacements_additions_and_removals()
    {
        using var folder = new TempFolder();
        folder.Write("replaced", "old");
        folder.Write("removed", "old");
        folder.Write("blocked/inside", "old");
        var before = Contents(folder.Path);

        using (var swap = new FileSwap())
        {
            swap.Remove(folder.Path, "removed");
            swap.Write(folder.Path, "replaced", stream => stream.Write("new"u8));
            swap.Write(folder.Path, "added", stream => stream.Write("new"u8));
            swap.Write(folder.Path, "blocked", stream => stream.Write("new"u8));
            Assert.StartsWith(folder["blocked"], Assert.ThrowsAny<IOException>(swap.Commit).Message);
        }

        Assert.Equal(before, Contents(folder.Path));
    }

    [Fact]
    public void A_swap_replaces_and_removes_read_only_files()
    {
        using var folder = new TempFolder();
        File.SetAttributes(folder.Write("replaced", "old"), FileAttributes.ReadOnly);
        File.SetAttributes(folder.Write("removed", "old"), FileAttributes.ReadOnly);
        using var swap = new FileSwap();
        swap.Remove(folder.Path, "removed");
        swap.Write(folder.Path, "replaced", stream => stream.Write("new"u8));

        swap.Commit();

        Assert.Equal("new", File.ReadAllText(Assert.Single(Directory.GetFiles(folder.Path))));
    }

    [Theory]
    [InlineData("gd.tex")]
    [InlineData("last-run.json")]
    public void A_result_that_cannot_be_replaced_is_named_and_the_others_stay(string name)
    {
        using var lab = Lab.AfterTiny();
        lab.Edit("runs: 2", "runs: 1");
        using var obstacle = Block(lab.Files("artifacts/paper").Single(file => Path.GetFileName(file) == name));
        var before = Contents(lab["artifacts/paper"]);

        var error = lab.Run().Exits(1).Error;

        Assert.Matches($"error: .*{name}", error);
        Assert.Equal(before, Contents(lab["artifacts/paper"]));
    }

    [Fact]
    public void A_plan_is_replaced_whole_or_not_at_all()
    {
        using var lab = new Lab("") { Program = Lab.Tool };
        string[] Solve(string shop) =>
            ["solve", Repository.Data($"peers/{shop}.json"), "--algorithm=nsga2", "--evaluations=200", "--out=plan"];
        lab.Run(Solve("f3-n20-m5")).Exits(0);
        using var obstacle = Block(lab["plan/schedule.csv"]);
        var before = Contents(lab["plan"]);

        var error = lab.Run(Solve("f2-n100-m8")).Exits(1).Error;

        Assert.Matches(@"error: .*schedule\.csv", error);
        Assert.Equal(before, Contents(lab["plan"]));
    }

    [Fact]
    public void A_single_output_that_is_held_is_named_and_stays()
    {
        using var lab = new Lab("") { Program = Lab.Tool };
        lab.Write("shop.json", "filled in by hand");

        using (File.Open(lab["shop.json"], FileMode.Open, FileAccess.Read, FileShare.None))
        {
            var error = lab.Run("generate", "--out=shop.json", "--force").Exits(1).Error;
            Assert.Contains("shop.json is open in another program", error);
        }

        Assert.Equal("filled in by hand", lab.Read("shop.json"));
    }

    [LinuxFact]
    public void A_single_output_goes_through_links_and_into_pipes()
    {
        using var lab = new Lab("") { Program = Lab.Tool };
        lab.Write("real.json", "old");
        File.CreateSymbolicLink(lab["link.json"], "real.json");
        File.CreateSymbolicLink(lab["pipe.json"], "/proc/self/fd/1");

        lab.Run("generate", "--out=link.json", "--force").Exits(0);
        var piped = lab.Run("generate", "--out=pipe.json", "--force").Exits(0).Output;

        Assert.Equal("real.json", new FileInfo(lab["link.json"]).LinkTarget);
        Assert.Contains("factories", piped);
        Assert.Equal(piped, lab.Read("real.json"));
    }

    // Only Windows protects an open file. Elsewhere, a folder in its place stops the rename.
    private static FileStream Block(string path)
    {
        if (OperatingSystem.IsWindows())
        {
            return File.OpenRead(path);
        }

        File.Delete(path);
        Directory.CreateDirectory(path);
        return null;
    }

    private static Dictionary<string, string> Contents(string folder) =>
        Directory.GetFiles(folder, "*", SearchOption.AllDirectories).ToDictionary(file => file, Blob.HashOfFile);

    private static Job JobWithKey(string key) =>
        new(new Step("stage", key, new Constant()), [], new Recipe("constant", [], [], []), key);

    private sealed record Constant : Computation
    {
        public override void Run(StepContext context) => context.WriteText("output", "always the same");
    }
}
