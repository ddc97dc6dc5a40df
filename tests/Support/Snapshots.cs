using System.Runtime.CompilerServices;

namespace Kdma.Tests;

/// <summary>Snapshots live in a Snapshots folder per project. KDMA_ACCEPT_SNAPSHOTS=1 accepts changed ones.</summary>
internal static class Snapshots
{
    [ModuleInitializer]
    internal static void Configure()
    {
        DiffEngine.DiffRunner.Disabled = true;
        UseProjectRelativeDirectory("Snapshots");
        VerifierSettings.UseUtf8NoBom();
        if (Environment.GetEnvironmentVariable("KDMA_ACCEPT_SNAPSHOTS") == "1")
        {
            VerifierSettings.AutoVerify();
        }
    }
}
