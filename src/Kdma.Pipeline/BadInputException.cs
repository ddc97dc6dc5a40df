namespace Kdma.Pipeline;

/// <summary>
/// Something the user gave cannot be used. The message names the file and the cause; the exit code is 2.
/// </summary>
public sealed class BadInputException(string message) : Exception(message)
{
    internal static BadInputException NewerFormat(string file, long found, int known) =>
        new(
            $"{file} has format version {found}, but this release of Kdma reads up to version {known}; "
                + "use a newer release"
        );
}
