namespace Kdma.Pipeline;

/// <summary>How code may affect other code that it does not name, or be affected by it.</summary>
[Flags]
internal enum UnitTraits
{
    None = 0,

    /// <summary>It has static fields that can change, so whatever reaches it may change what it does.</summary>
    HoldsState = 1,

    /// <summary>It sets something for the whole process, or calls native code, which may.</summary>
    AffectsProcess = 2,

    /// <summary>It may find code at run time that its metadata does not name.</summary>
    Reflects = 4,
}

/// <summary>
/// The least code that a key tells apart: a type with all that is nested in it, or a whole library.
/// </summary>
/// <param name="Name"><c>ASSEMBLY/TYPE</c>, or <c>ASSEMBLY</c> for a library.</param>
/// <param name="Uses">
/// The types that it names outside .NET, as <c>ASSEMBLY/TYPE</c>. A bare name may be a library's, or that of a type in
/// any assembly.
/// </param>
internal sealed record CodeUnit(string Name, string Hash, UnitTraits Traits, IReadOnlyList<string> Uses)
{
    /// <summary>The unit of an assembly's initialisers, attributes and resources, which belong to no type.</summary>
    public const string ModuleType = "<Module>";

    private const char Separator = '/';

    public static string NameOf(string assembly, string type) => $"{assembly}{Separator}{type}";

    public static string AssemblyOf(string name) => name.Split(Separator, 2)[0];

    /// <summary>Null for a bare name.</summary>
    public static string? TypeOf(string name) => name.Split(Separator, 2) is [_, var type] ? type : null;

    public bool Has(UnitTraits trait) => (Traits & trait) != 0;
}
