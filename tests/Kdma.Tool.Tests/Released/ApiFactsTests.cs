using System.ComponentModel.DataAnnotations;

namespace Kdma.Tool.Tests;

/// <summary>The API check sees each kind of break, and lets a library grow.</summary>
public class ApiFactsTests
{
    [Theory]
    [InlineData(nameof(Before.IGainsMember), "heirs must implement")]
    [InlineData(nameof(Before.GainsAbstractMember), "heirs must implement")]
    [InlineData(nameof(Before.GainsRequiredMember), "makers must set")]
    [InlineData(nameof(Before.BecomesSealed), "heirs must implement")]
    [InlineData(nameof(Before.RenamesParameter), "Int32 jobs")]
    [InlineData(nameof(Before.ChangesDefault), "Int32 seed = 1")]
    [InlineData(nameof(Before.GainsOptionalParameter), "Run(Int32 jobs)")]
    [InlineData(nameof(Before.ChangesInitialValue), "Runs starts as 10")]
    [InlineData(nameof(Before.SetterBecomesInit), "set_Runs")]
    [InlineData(nameof(Before.LosesDeconstruct), "Deconstruct")]
    [InlineData(nameof(Before.RenamesTupleElement), "named (First, Second)")]
    [InlineData(nameof(Before.NarrowsRange), "Runs may be as high as 10")]
    [InlineData(nameof(Before.Renumbers), "Second = 1")]
    public void A_break_loses_a_fact(string type, string fact) =>
        Assert.Contains(Lost(type), lost => lost.Contains(fact, StringComparison.Ordinal));

    [Theory]
    [InlineData(nameof(Before.Grows))]
    [InlineData(nameof(Before.WidensRange))]
    [InlineData(nameof(Before.IGainsDefaultMember))]
    public void Growth_loses_none(string type) => Assert.Empty(Lost(type));

    private static IEnumerable<string> Lost(string type) =>
        ApiFacts.Lost(ApiFacts.Of(typeof(Before).GetNestedType(type)), ApiFacts.Of(typeof(After).GetNestedType(type)));

    internal static class Before
    {
        public enum Renumbers
        {
            First,
            Second,
        }

        public interface IGainsMember
        {
            void Run();
        }

        public interface IGainsDefaultMember
        {
            void Run();
        }

        public abstract class GainsAbstractMember;

        public sealed class GainsRequiredMember
        {
            public int Runs { get; init; }
        }

        public record BecomesSealed;

        public sealed record HeirOfIt : BecomesSealed;

        public static class RenamesParameter
        {
            public static int Run(int jobs) => jobs;
        }

        public static class ChangesDefault
        {
            public static int Run(int seed = 1) => seed;
        }

        public static class GainsOptionalParameter
        {
            public static int Run(int jobs) => jobs;
        }

        public sealed class ChangesInitialValue
        {
            public int Runs { get; init; } = 10;
        }

        public sealed class SetterBecomesInit
        {
            public int Runs { get; set; }
        }

        public sealed record LosesDeconstruct(int Jobs);

        public static class RenamesTupleElement
        {
            public static (int First, int Second) Pair() => (1, 2);
        }

        public sealed class NarrowsRange
        {
            [Range(2, 10)]
            public int Runs { get; init; }
        }

        public sealed class WidensRange
        {
            [Range(2, 10)]
            public int Runs { get; init; }
        }

        public sealed record Grows(int Jobs);
    }

    internal static class After
    {
        public enum Renumbers
        {
            First,
            Between,
            Second,
        }

        public interface IGainsMember
        {
            void Run();
            void Stop();
        }

        public interface IGainsDefaultMember
        {
            void Run();
            void Stop() => Run();
        }

        public abstract class GainsAbstractMember
        {
            public abstract void Run();
        }

        public sealed class GainsRequiredMember
        {
            public required int Runs { get; init; }
        }

        public sealed record BecomesSealed;

        public static class RenamesParameter
        {
            public static int Run(int count) => count;
        }

        public static class ChangesDefault
        {
            public static int Run(int seed = 2) => seed;
        }

        public static class GainsOptionalParameter
        {
            public static int Run(int jobs, int more = 0) => jobs + more;
        }

        public sealed class ChangesInitialValue
        {
            public int Runs { get; init; } = 20;
        }

        public sealed class SetterBecomesInit
        {
            public int Runs { get; init; }
        }

        public sealed record LosesDeconstruct(int Jobs, int Machines)
        {
            public LosesDeconstruct(int Jobs)
                : this(Jobs, 1) { }
        }

        public static class RenamesTupleElement
        {
            public static (int One, int Other) Pair() => (1, 2);
        }

        public sealed class NarrowsRange
        {
            [Range(1, 9)]
            public int Runs { get; init; }
        }

        public sealed class WidensRange
        {
            [Range(1, 11)]
            public int Runs { get; init; }
        }

        public sealed record Grows(int Jobs)
        {
            public int Machines { get; init; }
        }
    }
}
