namespace Kdma.Files;

/// <summary>
/// A file to read. Its content decides the format; its name shows in messages and names the instance.
/// </summary>
/// <param name="Name">The name or path.</param>
/// <param name="Bytes">The content.</param>
public sealed record InputFile(string Name, byte[] Bytes)
{
    /// <summary>
    /// The size of the largest file that is read, and of the largest workbook once it is unpacked: 64 MB.
    /// </summary>
    public const int MostBytes = 64 << 20;

    private const int BufferBytes = 1 << 16;

    /// <summary>Reads a file or a pipe.</summary>
    /// <exception cref="InputException">It cannot be read, or is larger than <see cref="MostBytes"/>.</exception>
    public static InputFile Load(string path)
    {
        try
        {
            // A spreadsheet program keeps its file open for writing.
            using var stream = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
            return Load(stream, path);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            var cause = error switch
            {
                _ when Directory.Exists(path) => "this is a folder; name a file in it",
                FileNotFoundException or DirectoryNotFoundException or ArgumentException => "there is no such file",
                _ => $"the file cannot be read: {error.Message}",
            };
            throw new InputException(path, 0, 0, cause);
        }
    }

    /// <summary>Reads a stream to its end.</summary>
    /// <exception cref="InputException">It is longer than <see cref="MostBytes"/>.</exception>
    public static InputFile Load(Stream stream, string name)
    {
        var knownLength = stream.CanSeek ? stream.Length : 0;
        CheckSize(name, knownLength);
        using var content = new MemoryStream((int)knownLength);
        var buffer = new byte[BufferBytes];
        var count = stream.Read(buffer);
        while (count > 0)
        {
            CheckSize(name, content.Length + count);
            content.Write(buffer, 0, count);
            count = stream.Read(buffer);
        }

        var fillsBuffer = content.Length == content.Capacity;
        return new InputFile(name, fillsBuffer ? content.GetBuffer() : content.ToArray());
    }

    internal static void CheckSize(string name, long bytes, string what = "the file")
    {
        if (bytes > MostBytes)
        {
            throw new InputException(name, 0, 0, $"{what} is larger than the limit of 64 MB");
        }
    }

    internal InputException Error(string cause) => new(Name, 0, 0, cause);
}
