using System.Globalization;
using System.Reflection;

namespace Kdma.Tool.Tests;

/// <summary>Keeps what .NET 10 and 11 compute differently out of the product, which has Portable for it.</summary>
public class PortabilityTests
{
    /// <summary>Types that convert only times on the clock: how long a call took, and how long it may take.</summary>
    private static readonly string[] Timekeepers = ["Kdma.Pipeline.Runner"];

    [Fact]
    public void The_product_converts_and_rounds_through_Portable()
    {
        var source = Path.Combine(Repository.Root, "src");
        var projects = Directory.GetFiles(source, "*.csproj", SearchOption.AllDirectories);
        var assemblies = projects
            .Select(Path.GetFileNameWithoutExtension)
            .Select(project => Assembly.Load(project == "Kdma.Cli" ? "kdma" : project));

        var findings = assemblies
            .SelectMany(assembly => assembly.GetTypes())
            .Where(type => !Timekeepers.Contains(Outermost(type).FullName))
            .SelectMany(Findings)
            .ToList();

        Assert.NotEmpty(projects);
        Assert.True(findings.Count == 0, $"Use Kdma.Scheduling.Portable in these:\n{string.Join('\n', findings)}");
    }

    [Fact]
    public void Every_way_to_the_runtimes_conversions_is_found()
    {
        var methods = typeof(Unportable).GetMethods(BindingFlags.Public | BindingFlags.Static);

        Assert.All(methods, method => Assert.Contains(Calls.In(method), DependsOnRuntime));
    }

    private static IEnumerable<string> Findings(Type type) =>
        from caller in Calls.MethodsOf(type)
        from callee in Calls.In(caller)
        where DependsOnRuntime(callee)
        select $"{type.FullName}.{caller.Name} calls {callee}";

    private static bool DependsOnRuntime(MethodBase method)
    {
        if (method.Module.Assembly != typeof(decimal).Assembly)
        {
            return false;
        }

        var parameters = method.GetParameters();
        var result = method is MethodInfo function ? function.ReturnType : method.DeclaringType;
        Type[] types = [result, .. parameters.Select(parameter => parameter.ParameterType)];
        var isBinary = types.Contains(typeof(double)) || types.Contains(typeof(float));
        var isDecimal = types.Contains(typeof(decimal));

        var converts = isBinary && isDecimal && !method.DeclaringType.IsGenericType && !IsContainer(method);
        var roundsToPlaces = isBinary && method.Name == nameof(Math.Round) && types.Contains(typeof(int));
        var takesAnyType = method.DeclaringType == typeof(Convert) && types.Contains(typeof(object));
        var mayConvert = takesAnyType && (isBinary || isDecimal || method.Name == nameof(Convert.ChangeType));
        return converts || roundsToPlaces || mayConvert;
    }

    // Such as KeyValuePair.Create, which holds both kinds of number and converts neither.
    private static bool IsContainer(MethodBase method) => method is MethodInfo { ReturnType.IsGenericType: true };

    private static Type Outermost(Type type) => type.IsNested ? Outermost(type.DeclaringType) : type;

    private static class Unportable
    {
        public static decimal CastToDecimal(double value) => (decimal)value;

        public static double? CastToDouble(decimal? value) => (double?)value;

        public static float CastToSingle(decimal value) => (float)value;

        public static decimal Construct(double value) => new(value);

        public static Func<decimal, double> Delegate() => decimal.ToDouble;

        public static double Create(decimal value) => double.CreateChecked(value);

        public static decimal ConvertDouble(double value) => Convert.ToDecimal(value);

        public static double ConvertObject(object value) => Convert.ToDouble(value, CultureInfo.InvariantCulture);

        public static object Change(object value, Type type) =>
            Convert.ChangeType(value, type, CultureInfo.InvariantCulture);

        public static double Round(double value) => Math.Round(value, 2);

        public static double RoundAway(double value) => double.Round(value, 2, MidpointRounding.AwayFromZero);
    }
}
