namespace Kdma.Cli;

internal static class ExitCode
{
    public const int Done = 0;
    public const int Failed = 1;
    public const int BadInput = 2;
    public const int Interrupted = 130;
}

/// <summary>Flags that are each valid, but ask for something that cannot be done.</summary>
internal sealed class UsageException(string message) : Exception(message);
