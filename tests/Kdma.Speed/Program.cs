using System.Globalization;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics.X86;
using Kdma.Speed;

// Started by the Speed target from the repository's root. The arguments name the sections to run.
CultureInfo.CurrentCulture = CultureInfo.DefaultThreadCurrentCulture = CultureInfo.InvariantCulture;
var pagmo = new Lazy<IReadOnlyList<PagmoSeconds>?>(Pagmo.Measure);
(string Name, bool ByDefault, Action Run)[] sections =
[
    ("kernels", true, Kernels.Report),
    ("runs", true, () => WholeRuns.Report(pagmo.Value)),
    ("blocks", true, OneIdea.Report),
    ("growth", true, Growth.Report),
    ("solver-small", true, PublicMakespans.ReportSmall),
    ("solver-large", false, PublicMakespans.ReportLarge),
    ("solver-peers", true, Fronts.ReportPeers),
    ("solver-classes", true, AgainstKdma.Report),
    ("solver-scale", true, Fronts.ReportScale),
    ("solver-default", false, OneFactory.ReportDefault),
    ("solver-taillard", false, OneFactory.ReportTaillard),
    ("solver-vrf", false, OneFactory.ReportVrf),
    ("shop-grid", false, RealShops.ReportGrid),
    ("shop-optima", false, RealShops.ReportTardinessOptima),
    ("shop-tardiness", false, RealShops.ReportTardiness),
    ("shop-setups", false, RealShops.ReportSetups),
    ("shop-scale", false, RealShops.ReportScale),
    ("cake", true, WholeStudy.ReportCakeCall),
    ("threads", true, WholeStudy.ReportThreads),
    ("study", false, () => WholeStudy.Report(pagmo.Value)),
    ("scale", false, WholeStudy.ReportScale),
];

if (args.FirstOrDefault(name => sections.All(section => section.Name != name)) is { } unknown)
{
    Console.Error.WriteLine(
        $"Unknown section '{unknown}'. Choose from {string.Join(", ", sections.Select(section => section.Name))}."
    );
    return 2;
}

var vectors =
    Avx512Vbmi.IsSupported ? "AVX-512"
    : Avx2.IsSupported ? "AVX2"
    : "128-bit vectors";
Console.WriteLine(
    $"{RuntimeInformation.FrameworkDescription}, {RuntimeInformation.ProcessArchitecture}, {vectors}, {Environment.ProcessorCount} cores"
);
foreach (var section in sections.Where(section => args.Length == 0 ? section.ByDefault : args.Contains(section.Name)))
{
    Console.WriteLine($"\n## {section.Name}\n");
    section.Run();
}

return 0;
