using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace Kdma.Analysis;

/// <summary>
/// The words of the study that Kdma ships, which declarations from before there were such keys still mean.
/// </summary>
internal sealed record PaperStudy(string Title, string Description, IReadOnlyList<DeclaredClaim> Claims)
{
    /// <summary>The label of the algorithm that the paper's claims are about.</summary>
    public const string Subject = "kdma";

    private static readonly JsonSerializerOptions Format = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.KebabCaseLower,
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
        WriteIndented = true,
        NewLine = "\n",
    };

    /// <summary>
    /// A test generates the resource from the repository's <c>pipeline.yaml</c>. That file is not embedded itself, as
    /// users edit it, and an edit may change neither this assembly's hash nor what other declarations mean.
    /// </summary>
    public static PaperStudy Shipped { get; } = Load();

    public bool States(string statement) => Claims.Any(claim => claim.Statement == statement);

    /// <summary>Whether a verdict is on one of these claims, with the paper's figure beside it.</summary>
    public bool Reports(string statement, string reported) =>
        Claims.Any(claim => claim.Statement == statement && claim.Reported == reported);

    /// <summary>Whether the claim is one of these, unchanged in every part.</summary>
    public bool Has(DeclaredClaim claim) => Claims.Select(Json).Contains(Json(claim));

    public string ToJson() => Json(this);

    private static string Json<T>(T value) => JsonSerializer.Serialize(value, Format);

    private static PaperStudy Load()
    {
        using var json = typeof(PaperStudy).Assembly.GetManifestResourceStream("PaperStudy.json")!;
        return JsonSerializer.Deserialize<PaperStudy>(json, Format)!;
    }
}
