using System.ComponentModel;
using System.Diagnostics;
using System.Runtime.InteropServices;
using System.Runtime.Versioning;
using Microsoft.Win32.SafeHandles;

namespace Kdma.Outside;

/// <summary>
/// A program in a job object. What it starts joins the job, and Windows kills them all once the job's handle closes,
/// however this process ends.
/// </summary>
[SupportedOSPlatform("windows")]
internal sealed class WindowsJob : ProcessFamily
{
    private const int ExtendedLimitInformation = 9;
    private const int KillOnJobClose = 0x2000;

    // JOBOBJECT_EXTENDED_LIMIT_INFORMATION, of which only LimitFlags is set.
    private const int LimitFlagsOffset = 16;
    private static readonly int LimitsSize = Environment.Is64BitProcess ? 144 : 112;

    private readonly SafeFileHandle job = CreateJobObjectW(attributes: 0, name: 0);

    public WindowsJob(IReadOnlyList<string> words, string folder)
    {
        var limits = new byte[LimitsSize];
        BitConverter.TryWriteBytes(limits.AsSpan(LimitFlagsOffset), KillOnJobClose);
        if (job.IsInvalid || !SetInformationJobObject(job, ExtendedLimitInformation, limits, limits.Length))
        {
            throw new Win32Exception();
        }

        // Otherwise Ctrl-C would reach the program first, and look like a crash.
        var start = Piped(words, folder);
        start.CreateNewProcessGroup = true;
        Program = Process.Start(start)!;
        if (!AssignProcessToJobObject(job, Program.SafeHandle) && !Program.HasExited)
        {
            Program.Kill(entireProcessTree: true);
            throw new Win32Exception("Windows refuses to put it into a job");
        }
    }

    public override Process Program { get; }

    protected override void KillAll()
    {
        // This finds a child that was started in the instant before the program joined the job.
        if (!Program.HasExited)
        {
            Program.Kill(entireProcessTree: true);
        }

        job.Dispose();
        Program.WaitForExit();
    }

    [DllImport("kernel32", SetLastError = true)]
    private static extern SafeFileHandle CreateJobObjectW(nint attributes, nint name);

    [DllImport("kernel32", SetLastError = true)]
    private static extern bool SetInformationJobObject(SafeFileHandle job, int kind, byte[] information, int length);

    [DllImport("kernel32", SetLastError = true)]
    private static extern bool AssignProcessToJobObject(SafeFileHandle job, SafeProcessHandle process);
}
