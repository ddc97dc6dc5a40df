namespace Kdma.Cli;

/// <summary>Flags that are each valid, but ask for something that cannot be done.</summary>
internal sealed class UsageException(string message) : Exception(message);
