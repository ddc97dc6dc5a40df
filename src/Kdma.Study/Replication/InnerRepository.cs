namespace Kdma.Study;

/// <summary>A submodule, or another repository inside the study's folder.</summary>
/// <param name="Commit">Null before its first commit.</param>
internal sealed record InnerRepository(string Name, string? Commit, bool IsCheckedOut)
{
    public string State
    {
        get
        {
            var commit = Commit is null ? "no commit yet" : $"commit {Commit}";
            return IsCheckedOut ? commit : $"{commit}, not checked out and so not included";
        }
    }

    public bool Holds(string file) => file.StartsWith(Name + "/", StringComparison.Ordinal);
}
