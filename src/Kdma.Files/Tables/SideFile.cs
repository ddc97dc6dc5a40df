namespace Kdma.Files.Tables;

/// <summary>Reads a table that goes with the times, from a file of its own.</summary>
internal static class SideFile
{
    /// <summary>Of a workbook, the sheet that plays the role, else the first.</summary>
    public static Grid Read(InputFile file, string role, ReadOptions options)
    {
        if (Workbook.LooksLikeWorkbook(file))
        {
            return new WorkbookShop(file).ReadRole(role);
        }

        var text = TextDecoder.Decode(file, options.Encoding).Text;
        return new DelimitedText(new Source(file.Name), text, options.DecimalMark).ToGrid();
    }
}
