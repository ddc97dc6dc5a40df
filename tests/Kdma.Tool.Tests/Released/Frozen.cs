using System.Formats.Tar;
using System.IO.Compression;

namespace Kdma.Tool.Tests;

/// <summary>The files that release 0.1.0 made. Their README says how.</summary>
internal static class Frozen
{
    public static string Folder { get; } = Repository.Data("released");

    public static string At(string relative) => Path.Combine(Folder, relative);

    public static string Text(string relative) => File.ReadAllText(At(relative));

    /// <summary>Writes the study's artifacts folder as the release left it.</summary>
    public static void UnpackArtifacts(string folder)
    {
        using var tar = new BrotliStream(File.OpenRead(At("artifacts.tar.br")), CompressionMode.Decompress);
        TarFile.ExtractToDirectory(tar, Directory.CreateDirectory(folder).FullName, overwriteFiles: false);
    }
}
