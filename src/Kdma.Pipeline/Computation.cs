using System.Reflection;

namespace Kdma.Pipeline;

/// <summary>
/// What a step does. Its public properties are the step's parameters. Together with the inputs' content and the code
/// they form the cache key, so the outputs may depend on nothing else.
/// </summary>
public abstract record Computation
{
    /// <summary>Reads the inputs and writes the outputs.</summary>
    public abstract void Run(StepContext context);

    /// <summary>
    /// The assemblies that compute the outputs. What they reference is added. If this is overridden, the key holds all
    /// of them whole; otherwise only the types that the computation can reach.
    /// </summary>
    public virtual IEnumerable<Assembly> Code() => [GetType().Assembly];

    /// <summary>The objects and types from which its code is traced. Null keeps its assemblies whole.</summary>
    internal virtual IEnumerable<object>? CodeHolders()
    {
        var code = Code;
        return code.Method.DeclaringType == typeof(Computation) ? [this] : null;
    }
}
