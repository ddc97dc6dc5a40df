using System.Reflection;

namespace Kdma.Tool.Tests;

/// <summary>A program written against release 0.1.0 still compiles and runs. No snapshot can waive this.</summary>
public class ReleasedApiTests
{
    public static TheoryData<string> Libraries =>
        [.. Directory.GetFiles(Frozen.At("api")).Select(Path.GetFileNameWithoutExtension)];

    public static TheoryData<string> Commands =>
        [
            .. Directory
                .GetFiles(Frozen.At("help"))
                .Select(Path.GetFileNameWithoutExtension)
                .Where(name => name != "cake-targets"),
        ];

    [Theory]
    [MemberData(nameof(Libraries))]
    public void The_library_keeps_all_that_was_released(string library)
    {
        var released = File.ReadAllLines(Frozen.At($"api/{library}.txt"));
        var lost = ApiFacts.Lost(released, ApiFacts.Of(Assembly.Load(library)));
        Expect.None(lost, "Released code relies on these, and they do not hold");
    }

    [Theory]
    [MemberData(nameof(Commands))]
    public void The_command_keeps_its_flags_and_their_choices(string command)
    {
        var released = new HelpPage(Frozen.Text($"help/{command}.txt"));
        var current = HelpPage.Of(command);
        Assert.Contains("--help", released.Flags);
        Expect.None(released.Commands.Except(current.Commands), "These commands are gone");
        Expect.None(released.Flags.Except(current.Flags), "These flags are gone");
        Expect.None(released.Choices.Except(current.Choices), "These choices are gone");
    }

    [Fact]
    public void Cake_keeps_its_targets()
    {
        static IEnumerable<string> Targets(string listing) =>
            listing.Split('\n').SkipWhile(line => !line.StartsWith('=')).Select(line => line.Split(' ')[0].Trim());

        using var desk = new Desk();
        desk.CopyFrom(Frozen.At("study"));
        var released = Targets(Frozen.Text("help/cake-targets.txt")).ToList();
        Assert.Contains("Verify", released);
        Expect.None(released.Except(Targets(desk.Run("cake --description").Output)), "These targets are gone");
    }
}
