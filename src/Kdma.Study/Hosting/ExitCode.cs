namespace Kdma.Study;

/// <summary>How a call of the tool or of a Cake target ends.</summary>
internal static class ExitCode
{
    public const int Done = 0;
    public const int Failed = 1;
    public const int BadInput = 2;

    /// <summary>As shells report Ctrl-C: 128 and the number of SIGINT.</summary>
    public const int Interrupted = 130;
}
