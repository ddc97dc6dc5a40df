using System.Reflection.PortableExecutable;
using System.Runtime.InteropServices;
using Kdma.Shared;

namespace Kdma.Study;

/// <summary>Finds the native libraries in a build's output that this platform could load.</summary>
internal static class NativeLibraries
{
    /// <summary>Those in the folder itself, and those that packages put into <c>runtimes/RID/native</c>.</summary>
    public static IEnumerable<string> Under(string folder)
    {
        var runtimes = Path.Combine(folder, "runtimes");
        var platforms = Directory.Exists(runtimes) ? Directory.GetDirectories(runtimes) : [];
        var packaged = platforms
            .Where(platform => FitsThisPlatform(Path.GetFileName(platform)))
            .Select(platform => Path.Combine(platform, "native"))
            .Where(Directory.Exists)
            .SelectMany(native => Directory.GetFiles(native, "*", SearchOption.AllDirectories));
        return Directory.GetFiles(folder).Where(IsNative).Concat(packaged);
    }

    // An identifier is a system, with or without an architecture: linux-x64, linux-musl-x64, osx, unix.
    private static bool FitsThisPlatform(string identifier)
    {
        var parts = identifier.Split('-');
        var architecture = RuntimeInformation.ProcessArchitecture.ToString();
        var fitsArchitecture = parts.Length == 1 || parts[^1].Equals(architecture, StringComparison.OrdinalIgnoreCase);
        var fitsSystem = parts[0] switch
        {
            ['w', 'i', 'n', ..] => OperatingSystem.IsWindows(),
            ['o', 's', 'x', ..] => OperatingSystem.IsMacOS(),
            "linux" => OperatingSystem.IsLinux(),
            _ => !OperatingSystem.IsWindows(),
        };
        return fitsSystem && fitsArchitecture;
    }

    private static bool IsNative(string path) =>
        Path.GetExtension(path).ToLowerInvariant() switch
        {
            ".so" or ".dylib" => true,
            ".dll" => !IsManaged(path),
            _ => Path.GetFileName(path).Contains(".so.", StringComparison.Ordinal),
        };

    private static bool IsManaged(string path)
    {
        try
        {
            using var image = new PEReader(PatientFile.Open(path));
            return image.HasMetadata;
        }
        catch (BadImageFormatException)
        {
            return false;
        }
    }
}
