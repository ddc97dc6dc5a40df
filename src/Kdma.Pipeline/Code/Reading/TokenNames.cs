using System.Collections.Immutable;
using System.Reflection.Metadata;

namespace Kdma.Pipeline;

/// <summary>
/// Spells out what metadata tokens stand for, since any edit to an assembly renumbers them. It keeps track of all that
/// one unit names.
/// </summary>
internal sealed class TokenNames(MetadataReader reader, RuntimeReferences runtime)
    : ISignatureTypeProvider<string, object?>
{
    private const string SharedData = "<PrivateImplementationDetails>";
    private const string AnonymousType = "<>f__AnonymousType";

    private readonly string assembly = reader.GetString(reader.GetAssemblyDefinition().Name);

    public SortedSet<string> Uses { get; } = new(StringComparer.Ordinal);

    public UnitTraits Traits { get; set; }

    /// <summary>
    /// What the compiler made for the whole assembly to share: anonymous types, collection types, the data of arrays.
    /// Each counts as a part of every unit that names it.
    /// </summary>
    public List<EntityHandle> Shared { get; } = [];

    /// <summary>The name of a file-local type may start alike, but goes on with a capital.</summary>
    public static bool IsCompilers(string typeName) => typeName is SharedData or ['<', '>', >= 'a' and <= 'z', ..];

    public string Of(EntityHandle handle) =>
        handle.Kind switch
        {
            _ when handle.IsNil => "",
            HandleKind.TypeDefinition => GetTypeFromDefinition(reader, (TypeDefinitionHandle)handle, 0),
            HandleKind.TypeReference => GetTypeFromReference(reader, (TypeReferenceHandle)handle, 0),
            HandleKind.TypeSpecification => GetTypeFromSpecification(reader, null, (TypeSpecificationHandle)handle, 0),
            HandleKind.FieldDefinition => Field((FieldDefinitionHandle)handle),
            HandleKind.MethodDefinition => Method((MethodDefinitionHandle)handle),
            HandleKind.MemberReference => Member(reader.GetMemberReference((MemberReferenceHandle)handle)),
            HandleKind.MethodSpecification => Generic(reader.GetMethodSpecification((MethodSpecificationHandle)handle)),
            HandleKind.StandaloneSignature => Loose(reader.GetStandaloneSignature((StandaloneSignatureHandle)handle)),
            _ => throw new BadImageFormatException($"a {handle.Kind} is named where no compiler names one"),
        };

    /// <summary>A type's name, which does not count as a use of it.</summary>
    public string Declared(TypeDefinitionHandle handle)
    {
        var type = reader.GetTypeDefinition(handle);
        var name = FullName(type.Namespace, type.Name);
        if (type.IsNested)
        {
            return $"{Declared(type.GetDeclaringType())}+{name}";
        }

        // Anonymous types are numbered across the assembly, but each has other property names.
        if (name.StartsWith(AnonymousType, StringComparison.Ordinal))
        {
            var properties = type.GetProperties().Select(each => reader.GetPropertyDefinition(each).Name);
            name = $"{AnonymousType}({string.Join(',', properties.Select(reader.GetString))})";
        }

        return CodeUnit.NameOf(assembly, name);
    }

    public string GetTypeFromDefinition(MetadataReader reader, TypeDefinitionHandle handle, byte rawTypeKind)
    {
        var outermost = handle;
        while (reader.GetTypeDefinition(outermost) is { IsNested: true } nested)
        {
            outermost = nested.GetDeclaringType();
        }

        var outermostName = reader.GetString(reader.GetTypeDefinition(outermost).Name);
        if (IsCompilers(outermostName))
        {
            Share(outermostName == SharedData ? handle : outermost);
        }
        else
        {
            Uses.Add(Declared(outermost));
        }

        return Declared(handle);
    }

    public string GetTypeFromReference(MetadataReader reader, TypeReferenceHandle handle, byte rawTypeKind)
    {
        var type = reader.GetTypeReference(handle);
        var name = FullName(type.Namespace, type.Name);
        if (type.ResolutionScope.Kind == HandleKind.TypeReference)
        {
            return $"{Of(type.ResolutionScope)}+{name}";
        }

        var isElsewhere = type.ResolutionScope.Kind == HandleKind.AssemblyReference;
        var home = isElsewhere
            ? reader.GetString(reader.GetAssemblyReference((AssemblyReferenceHandle)type.ResolutionScope).Name)
            : assembly;
        var qualified = CodeUnit.NameOf(home, name);
        if (!runtime.Contains(home))
        {
            Uses.Add(qualified);
        }

        return qualified;
    }

    public string GetTypeFromSpecification(
        MetadataReader reader,
        object? genericContext,
        TypeSpecificationHandle handle,
        byte rawTypeKind
    ) => reader.GetTypeSpecification(handle).DecodeSignature(this, genericContext);

    public string GetFunctionPointerType(MethodSignature<string> signature) => $"method {Spelt(signature)}";

    public string GetGenericInstantiation(string genericType, ImmutableArray<string> typeArguments) =>
        $"{genericType}[{string.Join(',', typeArguments)}]";

    public string GetArrayType(string elementType, ArrayShape shape) =>
        $"{elementType}[{shape.Rank};{string.Join(',', shape.LowerBounds)};{string.Join(',', shape.Sizes)}]";

    public string GetModifiedType(string modifier, string unmodifiedType, bool isRequired) =>
        $"{unmodifiedType} {(isRequired ? "modreq" : "modopt")}({modifier})";

    public string GetPrimitiveType(PrimitiveTypeCode typeCode) => typeCode.ToString();

    public string GetSZArrayType(string elementType) => $"{elementType}[]";

    public string GetByReferenceType(string elementType) => $"{elementType}&";

    public string GetPointerType(string elementType) => $"{elementType}*";

    public string GetPinnedType(string elementType) => $"{elementType} pinned";

    public string GetGenericTypeParameter(object? genericContext, int index) => $"!{index}";

    public string GetGenericMethodParameter(object? genericContext, int index) => $"!!{index}";

    public static string Spelt(MethodSignature<string> signature) =>
        $"{signature.Header.RawValue} {signature.GenericParameterCount} {signature.RequiredParameterCount} "
        + $"{signature.ReturnType}({string.Join(',', signature.ParameterTypes)})";

    private string FullName(StringHandle space, StringHandle name) =>
        reader.GetString(space) is { Length: > 0 } prefix
            ? $"{prefix}.{reader.GetString(name)}"
            : reader.GetString(name);

    private string Field(FieldDefinitionHandle handle)
    {
        var field = reader.GetFieldDefinition(handle);
        var owner = OwnerOf(handle, field.GetDeclaringType());
        return $"{owner}::{reader.GetString(field.Name)} {field.DecodeSignature(this, null)}";
    }

    private string Method(MethodDefinitionHandle handle)
    {
        var method = reader.GetMethodDefinition(handle);
        var owner = OwnerOf(handle, method.GetDeclaringType());
        return $"{owner}::{reader.GetString(method.Name)} {Spelt(method.DecodeSignature(this, null))}";
    }

    // One class holds the data of all the assembly's arrays, so its members count one by one.
    private string OwnerOf(EntityHandle member, TypeDefinitionHandle owner)
    {
        var type = reader.GetTypeDefinition(owner);
        bool IsInitialiser(MethodDefinitionHandle method) =>
            reader.StringComparer.Equals(reader.GetMethodDefinition(method).Name, ".cctor");
        if (!reader.StringComparer.Equals(type.Name, SharedData) || type.GetMethods().Any(IsInitialiser))
        {
            return Of(owner);
        }

        Share(member);
        return SharedData;
    }

    private string Member(MemberReference member)
    {
        var owner = Of(member.Parent);
        var name = reader.GetString(member.Name);
        if (member.GetKind() == MemberReferenceKind.Field)
        {
            return $"{owner}::{name} {member.DecodeFieldSignature(this, null)}";
        }

        var signature = member.DecodeMethodSignature(this, null);
        if (runtime.Contains(CodeUnit.AssemblyOf(owner)) && CodeUnit.TypeOf(owner) is { } type)
        {
            Traits |= RuntimeCalls.TraitsOf(type, name, signature);
        }

        return $"{owner}::{name} {Spelt(signature)}";
    }

    private string Generic(MethodSpecification method) =>
        GetGenericInstantiation(Of(method.Method), method.DecodeSignature(this, null));

    private string Loose(StandaloneSignature signature) =>
        signature.GetKind() == StandaloneSignatureKind.Method
            ? Spelt(signature.DecodeMethodSignature(this, null))
            : string.Join(',', signature.DecodeLocalSignature(this, null));

    private void Share(EntityHandle handle)
    {
        if (!Shared.Contains(handle))
        {
            Shared.Add(handle);
        }
    }
}
