using System.Runtime.InteropServices;

namespace Kdma.Outside;

/// <summary>The calls of the C library that .NET does not offer.</summary>
internal static class Posix
{
    private const int SigKill = 9;
    private const int SetChildSubreaper = 36;

    public static void KillGroup(int group) => _ = Kill(-group, SigKill);

    /// <summary>Kills a child that .NET did not start, and waits for it. False if that is not permitted.</summary>
    public static bool KillAndReap(int child)
    {
        if (Kill(child, SigKill) != 0)
        {
            return false;
        }

        _ = WaitFor(child, status: 0, options: 0);
        return true;
    }

    /// <summary>On Linux, makes this process the parent of every descendant that loses its own.</summary>
    public static void AdoptOrphans() => _ = Control(SetChildSubreaper, 1, 0, 0, 0);

    public static int OwnSession() => SessionOf(0);

    [DllImport("libc", EntryPoint = "kill")]
    private static extern int Kill(int process, int signal);

    [DllImport("libc", EntryPoint = "waitpid")]
    private static extern int WaitFor(int process, nint status, int options);

    [DllImport("libc", EntryPoint = "getsid")]
    private static extern int SessionOf(int process);

    [DllImport("libc", EntryPoint = "prctl")]
    private static extern int Control(int option, nuint second, nuint third, nuint fourth, nuint fifth);
}
