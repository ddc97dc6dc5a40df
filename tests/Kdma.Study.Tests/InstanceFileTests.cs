using Kdma.Experiments;

namespace Kdma.Study.Tests;

/// <summary>The user's own instances in a study.</summary>
public class InstanceFileTests
{
    private const string Shop = "job,saw,drill\nA,1,2\nB,3,4\nC,5,6\n";

    [Fact]
    public void An_entry_gives_and_draws_energy_values()
    {
        using var lab = Study(
            "files: [{ glob: '*.csv', factories: [2, 3], idle-power: 9, switch-time: 0.5, "
                + "processing-power: [50, 100], auxiliary-emission: 0.25 }]"
        );
        lab.Write("other.csv", Shop);

        var notes = lab.Run("reproduce").Exits(0).Error;

        var rows = OutsideAlgorithmTests.Rows<InstanceRow>(lab, "instances");
        var power = rows.ToLookup(row => row.Instance, row => row.ProcessingPower);
        Assert.All(rows, row =>
            Assert.Equal((9, 0.5, 0.25, 6), (row.IdlePower, row.SwitchTime, row.AuxiliaryEmission, row.SwitchEmission))
        );
        Assert.All(rows, row => Assert.InRange(row.ProcessingPower, 50, 100));
        Assert.Equal(6, power["shop-f2"].Distinct().Count());
        Assert.Equal(power["shop-f2"], power["shop-f3"]);
        Assert.NotEqual(power["shop-f2"], power["other-f2"]);
        Assert.DoesNotContain("processing power", notes);
        Assert.DoesNotContain("These keys", notes);

        File.Delete(lab["other.csv"]);
        lab.Computes("reproduce");
        Assert.Equal(rows[^12..], OutsideAlgorithmTests.Rows<InstanceRow>(lab, "instances"));
    }

    [Theory]
    [InlineData(
        "factories: [2], idle-power: 9",
        "go unused, as they shape generated instances and there is no grid: factories, idle-power."
    )]
    [InlineData("factories: [2], jobs: [4], machines: [2], idle-power: 9", "and not the files: idle-power.")]
    public void Keys_that_do_not_reach_the_files_are_named(string keys, string note)
    {
        using var lab = Study($"{keys}, files: shop.csv");

        Assert.Contains(note, lab.Run("reproduce").Exits(0).Error);

        Assert.Equal(2, OutsideAlgorithmTests.Rows<InstanceRow>(lab, "instances")[^1].IdlePower);
    }

    [Fact]
    public void A_glob_skips_the_lock_files_of_spreadsheet_programs()
    {
        using var lab = Study("files: 'shops/*'");
        lab.Write("shops/plant.csv", Shop);
        lab.Write("shops/~$plant.xlsx", "\u0005owner");
        lab.Write("shops/.~lock.plant.csv#", ",owner,");

        lab.Computes("reproduce");

        Assert.All(OutsideAlgorithmTests.Rows<InstanceRow>(lab, "instances"), row =>
            Assert.Equal("plant", row.Instance)
        );
    }

    private static Lab Study(string instances)
    {
        var lab = new Lab($"algorithms: [kdma]\nstages:\n  instances: {{ {instances} }}\n") { Program = Lab.Tool };
        lab.Write("shop.csv", Shop);
        return lab;
    }
}
