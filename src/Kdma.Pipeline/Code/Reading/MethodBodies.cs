using System.Buffers.Binary;
using System.Reflection.Emit;
using System.Reflection.Metadata;
using System.Reflection.Metadata.Ecma335;

namespace Kdma.Pipeline;

/// <summary>Adds methods' instructions to a fingerprint, with names in the place of tokens.</summary>
internal sealed class MethodBodies(MetadataReader reader, TokenNames names, Fingerprint print)
{
    private const byte TwoBytePrefix = 0xFE;
    private const int TokenSize = sizeof(int);

    private static readonly Dictionary<int, int> OperandTypes = ListOperandTypes();

    public void Add(MethodBodyBlock body)
    {
        print.Add(body.LocalVariablesInitialized ? "zeroed locals" : "locals");
        print.Add(names.Of(body.LocalSignature));
        print.Add(body.ExceptionRegions.Length);
        foreach (var region in body.ExceptionRegions)
        {
            print.Add((int)region.Kind);
            print.Add(region.TryOffset);
            print.Add(region.TryLength);
            print.Add(region.HandlerOffset);
            print.Add(region.HandlerLength);
            print.Add(region.FilterOffset);
            print.Add(names.Of(region.CatchType));
        }

        AddInstructions(body.GetILBytes());
    }

    private static Dictionary<int, int> ListOperandTypes()
    {
        Dictionary<int, int> types = [];
        foreach (var field in typeof(OpCodes).GetFields())
        {
            var code = (OpCode)field.GetValue(null)!;
            types[(ushort)code.Value] = (int)code.OperandType;
        }

        return types;
    }

    private static int SizeOf(OperandType operand, ReadOnlySpan<byte> rest) =>
        operand switch
        {
            OperandType.InlineNone => 0,
            OperandType.ShortInlineBrTarget or OperandType.ShortInlineI or OperandType.ShortInlineVar => sizeof(byte),
            OperandType.InlineVar => sizeof(short),
            OperandType.InlineI8 or OperandType.InlineR => sizeof(long),
            OperandType.InlineSwitch => sizeof(int) * (1 + BinaryPrimitives.ReadInt32LittleEndian(rest)),
            _ => sizeof(int),
        };

    // Tokens have a fixed size, so the offsets of branches do not depend on them.
    private void AddInstructions(ReadOnlySpan<byte> code)
    {
        var added = 0;
        var position = 0;
        while (position < code.Length)
        {
            int opcode = code[position++];
            if (opcode == TwoBytePrefix)
            {
                opcode = (opcode << 8) | code[position++];
            }

            if (!OperandTypes.TryGetValue(opcode, out var operand))
            {
                throw new BadImageFormatException($"the instruction {opcode:X} is unknown");
            }

            if (NameOf((OperandType)operand, code[position..]) is { } name)
            {
                print.Add(code[added..position]);
                print.Add(name);
                added = position + TokenSize;
            }

            position += SizeOf((OperandType)operand, code[position..]);
        }

        print.Add(code[added..]);
    }

    /// <summary>Null if the operand is no token.</summary>
    private string? NameOf(OperandType operand, ReadOnlySpan<byte> rest) =>
        operand switch
        {
            OperandType.InlineString => reader.GetUserString((UserStringHandle)Token(rest)),
            OperandType.InlineField
            or OperandType.InlineMethod
            or OperandType.InlineSig
            or OperandType.InlineTok
            or OperandType.InlineType => names.Of((EntityHandle)Token(rest)),
            _ => null,
        };

    private static Handle Token(ReadOnlySpan<byte> rest) =>
        MetadataTokens.Handle(BinaryPrimitives.ReadInt32LittleEndian(rest));
}
