using System.Reflection;

namespace Kdma.Study;

/// <summary>This release's version, and the files that it carries.</summary>
internal static class Release
{
    public static string Version
    {
        get
        {
            var metadata = typeof(Release).Assembly.GetCustomAttributes<AssemblyMetadataAttribute>();
            return metadata.Single(entry => entry.Key == "Version").Value!;
        }
    }

    /// <summary>A file such as pipeline.yaml or CITATION.cff, as it stood when this was built.</summary>
    public static string Text(string file)
    {
        using var reader = new StreamReader(typeof(Release).Assembly.GetManifestResourceStream(file)!);
        return reader.ReadToEnd();
    }
}
