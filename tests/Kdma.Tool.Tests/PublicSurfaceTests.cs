using System.Reflection;
using PublicApiGenerator;

namespace Kdma.Tool.Tests;

/// <summary>Shows in review how each library's surface grows. <see cref="ReleasedApiTests"/> forbids breaks.</summary>
public class PublicSurfaceTests
{
    public static TheoryData<string> Libraries =>
        [
            .. Directory
                .GetFiles(Path.Combine(Repository.Root, "src"), "*.csproj", SearchOption.AllDirectories)
                .Select(Path.GetFileNameWithoutExtension)
                .Where(project => project != "Kdma.Cli"),
        ];

    [Theory]
    [MemberData(nameof(Libraries))]
    public Task Is_locked(string library)
    {
        var options = new ApiGeneratorOptions { IncludeAssemblyAttributes = false };
        return Verify(Assembly.Load(library).GeneratePublicApi(options)).UseFileName(library);
    }
}
