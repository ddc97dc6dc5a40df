using System.Globalization;
using System.Text;

namespace Kdma.Study;

/// <summary>Makes what a front end prints independent of the machine's regional settings.</summary>
internal static class ProcessSetup
{
    /// <summary>It comes first in a program, because it replaces the console's writers.</summary>
    public static void UseInvariantCultureAndUtf8()
    {
        CultureInfo.DefaultThreadCurrentCulture = CultureInfo.InvariantCulture;
        CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;

        // Diff's Markdown has signs that Windows' code pages lack.
        Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
    }
}
