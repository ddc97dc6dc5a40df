using System.Reflection;
using PublicApiGenerator;

namespace Kdma.Tool.Tests;

/// <summary>Other people's code depends on these surfaces: once released, they may only grow.</summary>
public class PublicSurfaceTests
{
    [Theory]
    [InlineData("Kdma.Scheduling")]
    [InlineData("Kdma.Search")]
    [InlineData("Kdma.Files")]
    [InlineData("Kdma.Greedy")]
    [InlineData("Kdma.Exact")]
    public Task Is_locked(string library) =>
        Verify(Assembly.Load(library).GeneratePublicApi(new ApiGeneratorOptions { IncludeAssemblyAttributes = false })).UseFileName(library);
}
