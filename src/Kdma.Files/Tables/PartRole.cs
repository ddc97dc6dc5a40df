namespace Kdma.Files.Tables;

/// <summary>What a sheet, a block, a row or a column is for.</summary>
internal enum PartRole
{
    Times,
    Headings,
    Jobs,
    Operations,
    JobNames,
    MachineNames,
    Machine,
    Steps,
    Units,
    Power,
    Energy,
    Quantity,

    /// <summary>How many pieces a time is for.</summary>
    BaseQuantity,
    DueDate,
    ReleaseTime,
    Family,
    Changeovers,
    Grid,
    Total,

    /// <summary>A title, a footnote or a comment.</summary>
    Remark,
    Unused,
}

/// <summary>A role, and why a part has it.</summary>
internal sealed record RoleFinding(PartRole Role, string Reason);

/// <summary>A row or a column, by its place in the frame, that may not be what it would be taken for.</summary>
internal sealed record Suspicion(int Index, string Reason);
