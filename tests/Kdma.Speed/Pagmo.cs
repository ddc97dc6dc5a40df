using System.ComponentModel;
using System.Diagnostics;
using System.Globalization;
using Kdma.Scheduling;

namespace Kdma.Speed;

internal sealed record PagmoSeconds(double Nsga2, double Moead);

/// <summary>Times Debian's pagmo through the driver beside this file.</summary>
internal static class Pagmo
{
    /// <summary>CPU seconds per run on each of the benchmark sizes, or null if the driver cannot be built.</summary>
    public static IReadOnlyList<PagmoSeconds>? Measure()
    {
        var driver = Path.Combine(AppContext.BaseDirectory, "pagmo_peer");
        if (
            Output(
                "g++",
                [
                    "-O3",
                    "-march=native",
                    "-std=c++17",
                    driver + ".cpp",
                    "-o",
                    driver,
                    "-lpagmo",
                    "-lboost_serialization",
                ],
                ""
            )
            is null
        )
        {
            Console.WriteLine("pagmo is not installed, so only Kdma's side follows. On Debian or Ubuntu:");
            Console.WriteLine("    sudo apt-get install g++ libpagmo-dev libboost-serialization-dev\n");
            return null;
        }

        return [.. WholeRuns.Instances.Select(instance => Time(driver, instance))];
    }

    private static PagmoSeconds Time(string driver, Instance instance)
    {
        var input =
            $"{instance.Jobs} {instance.Machines} {instance.Factories} {string.Join(' ', instance.AllTicks.ToArray())}";
        var seconds = (
            Output(driver, [], input) ?? throw new InvalidOperationException("The pagmo driver failed.")
        ).Split(' ');
        return new PagmoSeconds(
            double.Parse(seconds[0], CultureInfo.InvariantCulture),
            double.Parse(seconds[1], CultureInfo.InvariantCulture)
        );
    }

    private static string? Output(string program, string[] arguments, string input)
    {
        try
        {
            using var process = Process.Start(
                new ProcessStartInfo(program, arguments)
                {
                    RedirectStandardInput = true,
                    RedirectStandardOutput = true,
                    RedirectStandardError = true,
                }
            )!;
            process.BeginErrorReadLine();
            process.StandardInput.Write(input);
            process.StandardInput.Close();
            var output = process.StandardOutput.ReadToEnd();
            process.WaitForExit();
            return process.ExitCode == 0 ? output : null;
        }
        catch (Win32Exception)
        {
            return null;
        }
    }
}
