using System.Reflection;
using System.Reflection.Metadata;
using System.Reflection.PortableExecutable;

namespace Kdma.Pipeline;

/// <summary>
/// Reads one type into a unit. It takes in all that ECMA-335, partition II, §22 can say of a type and its members, in
/// their order, since reflection shows that too.
/// </summary>
internal sealed class TypeReader : IDisposable
{
    private readonly PEReader image;
    private readonly MetadataReader reader;
    private readonly TokenNames names;
    private readonly Fingerprint print = new();

    public TypeReader(PEReader image, MetadataReader reader, RuntimeReferences runtime)
    {
        this.image = image;
        this.reader = reader;
        names = new TokenNames(reader, runtime);
    }

    public CodeUnit Read(TypeDefinitionHandle type)
    {
        var name = names.Declared(type);
        AddType(type);
        if (CodeUnit.TypeOf(name) == CodeUnit.ModuleType)
        {
            AddAssembly();
        }

        // The list grows, as these name one another.
        for (var index = 0; index < names.Shared.Count; index++)
        {
            AddShared(names.Shared[index]);
        }

        return new CodeUnit(name, print.Hash(), names.Traits, [.. names.Uses]);
    }

    public void Dispose() => print.Dispose();

    // Versions, authors and friends change with a commit, and only reflection could read them.
    private static bool OnlyDescribes(string constructor) =>
        constructor.Contains("/System.Reflection.Assembly", StringComparison.Ordinal)
        || constructor.Contains(".InternalsVisibleToAttribute::", StringComparison.Ordinal);

    private void AddAssembly()
    {
        var assembly = reader.GetAssemblyDefinition();
        print.Add(assembly.Version.ToString());
        foreach (var handle in assembly.GetCustomAttributes())
        {
            var attribute = reader.GetCustomAttribute(handle);
            if (!OnlyDescribes(names.Of(attribute.Constructor)))
            {
                AddAttribute(attribute);
            }
        }

        AddAttributes(reader.GetModuleDefinition().GetCustomAttributes());
        foreach (var handle in reader.ManifestResources)
        {
            AddResource(reader.GetManifestResource(handle));
        }
    }

    private void AddResource(ManifestResource resource)
    {
        if (!resource.Implementation.IsNil)
        {
            throw new BadImageFormatException("a resource lies in another file");
        }

        var resources = image.PEHeaders.CorHeader!.ResourcesDirectory.RelativeVirtualAddress;
        var content = image.GetSectionData(resources + (int)resource.Offset).GetReader();
        Add("resource", resource.Name, (int)resource.Attributes);
        print.Add(content.ReadBytes(content.ReadInt32()));
    }

    private void AddShared(EntityHandle handle)
    {
        switch (handle.Kind)
        {
            case HandleKind.FieldDefinition:
                AddField((FieldDefinitionHandle)handle);
                break;
            case HandleKind.MethodDefinition:
                AddMethod((MethodDefinitionHandle)handle);
                break;
            default:
                AddType((TypeDefinitionHandle)handle);
                break;
        }
    }

    private void AddType(TypeDefinitionHandle handle)
    {
        var type = reader.GetTypeDefinition(handle);
        print.Add("type");
        print.Add(names.Declared(handle));
        print.Add((int)type.Attributes);
        print.Add(names.Of(type.BaseType));
        print.Add(type.GetLayout().Size);
        print.Add(type.GetLayout().PackingSize);
        AddAttributes(type.GetCustomAttributes());
        AddGenericParameters(type.GetGenericParameters());
        AddImplementations(type);
        AddMembers(type);
        foreach (var nested in type.GetNestedTypes())
        {
            AddType(nested);
        }
    }

    private void AddImplementations(TypeDefinition type)
    {
        foreach (var handle in type.GetInterfaceImplementations())
        {
            var implementation = reader.GetInterfaceImplementation(handle);
            Add("interface", implementation.Interface);
            AddAttributes(implementation.GetCustomAttributes());
        }

        foreach (var handle in type.GetMethodImplementations())
        {
            var implementation = reader.GetMethodImplementation(handle);
            Add("override", implementation.MethodDeclaration);
            Add("with", implementation.MethodBody);
        }
    }

    private void AddMembers(TypeDefinition type)
    {
        foreach (var field in type.GetFields())
        {
            AddField(field);
        }

        foreach (var method in type.GetMethods())
        {
            AddMethod(method);
        }

        foreach (var handle in type.GetProperties())
        {
            var property = reader.GetPropertyDefinition(handle);
            Add("property", property.Name, (int)property.Attributes);
            print.Add(TokenNames.Spelt(property.DecodeSignature(names, null)));
            Add("get", property.GetAccessors().Getter);
            Add("set", property.GetAccessors().Setter);
            AddConstant(property.GetDefaultValue());
            AddAttributes(property.GetCustomAttributes());
        }

        foreach (var handle in type.GetEvents())
        {
            var @event = reader.GetEventDefinition(handle);
            Add("event", @event.Name, (int)@event.Attributes);
            Add("of", @event.Type);
            Add("add", @event.GetAccessors().Adder);
            Add("remove", @event.GetAccessors().Remover);
            AddAttributes(@event.GetCustomAttributes());
        }
    }

    private void AddField(FieldDefinitionHandle handle)
    {
        var field = reader.GetFieldDefinition(handle);
        var type = field.DecodeSignature(names, null);
        Add("field", field.Name, (int)field.Attributes);
        print.Add(type);
        print.Add(field.GetOffset());
        AddConstant(field.GetDefaultValue());
        AddNamingBlob(field.GetMarshallingDescriptor());
        AddAttributes(field.GetCustomAttributes());
        if (field.GetRelativeVirtualAddress() is > 0 and var address)
        {
            print.Add(image.GetSectionData(address).GetReader().ReadBytes(SizeOfData(field)));
        }

        // The compiler's own static fields only keep lambdas and constant arrays for reuse.
        var owner = reader.GetTypeDefinition(field.GetDeclaringType());
        var ownerName = reader.GetString(owner.Name);
        var isCompilers = TokenNames.IsCompilers(ownerName) || (owner.IsNested && ownerName.StartsWith('<'));
        if (!isCompilers && StaticFields.MayChange(field.Attributes, type))
        {
            names.Traits |= UnitTraits.HoldsState;
        }
    }

    private int SizeOfData(FieldDefinition field)
    {
        var signature = reader.GetBlobReader(field.Signature);
        signature.ReadSignatureHeader();
        var size = signature.ReadSignatureTypeCode() switch
        {
            SignatureTypeCode.Byte => sizeof(byte),
            SignatureTypeCode.Int16 => sizeof(short),
            SignatureTypeCode.Int32 => sizeof(int),
            SignatureTypeCode.Int64 => sizeof(long),
            SignatureTypeCode.TypeHandle when signature.ReadTypeHandle() is { Kind: HandleKind.TypeDefinition } type =>
                reader.GetTypeDefinition((TypeDefinitionHandle)type).GetLayout().Size,
            _ => 0,
        };
        return size > 0 ? size : throw new BadImageFormatException("a field has data of an unknown size");
    }

    private void AddMethod(MethodDefinitionHandle handle)
    {
        var method = reader.GetMethodDefinition(handle);
        Add("method", method.Name, (int)method.Attributes);
        print.Add((int)method.ImplAttributes);
        print.Add(TokenNames.Spelt(method.DecodeSignature(names, null)));
        AddAttributes(method.GetCustomAttributes());
        AddGenericParameters(method.GetGenericParameters());
        foreach (var parameter in method.GetParameters())
        {
            AddParameter(reader.GetParameter(parameter));
        }

        if (method.Attributes.HasFlag(MethodAttributes.PinvokeImpl))
        {
            var import = method.GetImport();
            Add("import", import.Name, (int)import.Attributes);
            print.Add(reader.GetString(reader.GetModuleReference(import.Module).Name));
            names.Traits |= UnitTraits.AffectsProcess;
        }

        if (method.RelativeVirtualAddress > 0)
        {
            new MethodBodies(reader, names, print).Add(image.GetMethodBody(method.RelativeVirtualAddress));
        }
    }

    private void AddParameter(Parameter parameter)
    {
        Add("parameter", parameter.Name, (int)parameter.Attributes);
        print.Add(parameter.SequenceNumber);
        AddConstant(parameter.GetDefaultValue());
        AddNamingBlob(parameter.GetMarshallingDescriptor());
        AddAttributes(parameter.GetCustomAttributes());
    }

    private void AddGenericParameters(GenericParameterHandleCollection parameters)
    {
        foreach (var handle in parameters)
        {
            var parameter = reader.GetGenericParameter(handle);
            Add("generic", parameter.Name, (int)parameter.Attributes);
            AddAttributes(parameter.GetCustomAttributes());
            foreach (var each in parameter.GetConstraints())
            {
                var constraint = reader.GetGenericParameterConstraint(each);
                Add("where", constraint.Type);
                AddAttributes(constraint.GetCustomAttributes());
            }
        }
    }

    private void AddConstant(ConstantHandle handle)
    {
        if (!handle.IsNil)
        {
            var constant = reader.GetConstant(handle);
            print.Add("constant");
            print.Add((int)constant.TypeCode);
            print.Add(reader.GetBlobBytes(constant.Value));
        }
    }

    private void AddAttributes(CustomAttributeHandleCollection attributes)
    {
        foreach (var handle in attributes)
        {
            AddAttribute(reader.GetCustomAttribute(handle));
        }
    }

    private void AddAttribute(CustomAttribute attribute)
    {
        Add("attribute", attribute.Constructor);
        AddNamingBlob(attribute.Value);
    }

    /// <summary>Adds arguments that hold no token, but may name types in text.</summary>
    private void AddNamingBlob(BlobHandle handle)
    {
        var bytes = reader.GetBlobBytes(handle);
        print.Add(bytes);
        names.Uses.UnionWith(AttributeText.Names(bytes));
    }

    private void Add(string role, StringHandle name, int flags)
    {
        print.Add(role);
        print.Add(reader.GetString(name));
        print.Add(flags);
    }

    private void Add(string role, EntityHandle named)
    {
        print.Add(role);
        print.Add(names.Of(named));
    }
}
