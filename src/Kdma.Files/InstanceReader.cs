using Kdma.Files.Benchmarks;
using Kdma.Files.Json;
using Kdma.Files.Tables;

namespace Kdma.Files;

/// <summary>Reads an instance from JSON, CSV, a workbook or a benchmark file.</summary>
public static class InstanceReader
{
    /// <summary>
    /// Recognises the format by the content, and completes the instance from the options and the defaults.
    /// </summary>
    /// <exception cref="InputException">The file is malformed, ambiguous or beyond the limits.</exception>
    public static LoadedInstance Read(InputFile file, ReadOptions? options = null) =>
        Read(file, options ?? new ReadOptions(), new Account());

    /// <summary>Also enters the role of each part of a table into the account, as far as it gets.</summary>
    internal static LoadedInstance Read(InputFile file, ReadOptions options, Account account)
    {
        try
        {
            return ReadOrDoubt(file, options, account);
        }
        catch (DoubtException doubt)
        {
            throw Doubts.Explain(doubt, options, settled => ReadOrDoubt(file, settled, new Account()));
        }
    }

    /// <summary>
    /// Every instance of a benchmark file, which is parsed once. A file of any other format holds one, and is read when
    /// that is loaded. <see cref="ReadOptions.Instance"/> is not used.
    /// </summary>
    /// <exception cref="InputException">The file is malformed, ambiguous or beyond the limits.</exception>
    public static IReadOnlyList<HeldInstance> ReadAll(InputFile file, ReadOptions? options = null)
    {
        options = (options ?? new ReadOptions()) with { Instance = null };
        List<string> notes = [];
        HeldInstance Held(BenchmarkEntry entry, int index) =>
            new(index + 1, entry.Shop.Name, options, final =>
                Doubts.Settle(final, settled => ShopLoader.Load(file, entry.Shop, settled, [.. notes, .. entry.Notes]))
            );

        return BenchmarkEntries(file, options, notes) is { } entries
            ? [.. entries.Select(Held)]
            : [new HeldInstance(number: 1, name: null, options, final => Read(file, final))];
    }

    private static IEnumerable<BenchmarkEntry>? BenchmarkEntries(
        InputFile file,
        ReadOptions options,
        List<string> notes
    )
    {
        if (Workbook.LooksLikeWorkbook(file) || options.Sheet is not null || options.TableFlag() is not null)
        {
            return null;
        }

        var text = Decode(file, options, notes);
        return JsonPart.LooksLikeJson(file.Name, text)
            ? null
            : BenchmarkFile.TryReadAll(new Source(file.Name), text, options);
    }

    private static LoadedInstance ReadOrDoubt(InputFile file, ReadOptions options, Account account)
    {
        List<string> notes = [];
        var shop = ReadShop(file, options, account, notes);
        return ShopLoader.Load(file, shop, options, notes);
    }

    private static Shop ReadShop(InputFile file, ReadOptions options, Account account, List<string> notes)
    {
        if (Workbook.LooksLikeWorkbook(file))
        {
            RefuseIfGiven(file, "--instance", options.Instance is not null, "a workbook");
            return new WorkbookShop(file).ReadShop(options, account, notes);
        }

        var text = Decode(file, options, notes);
        var source = new Source(file.Name);
        RefuseIfGiven(file, "--sheet", options.Sheet is not null, "a text file");
        if (JsonPart.LooksLikeJson(file.Name, text))
        {
            RefuseIfGiven(file, "--instance", options.Instance is not null, "instance JSON");
            RefuseIfGiven(file, options.TableFlag() ?? "", options.TableFlag() is not null, "instance JSON");
            RefuseIfGiven(file, "--rows machines", options.Rows == RowsAre.Machines, "instance JSON");
            return InstanceJson.Read(JsonPart.Parse(file.Name, text), options, notes);
        }

        if (options.TableFlag() is null && BenchmarkFile.TryRead(source, text, options, notes) is { } benchmark)
        {
            return benchmark;
        }

        RefuseIfGiven(file, "--instance", options.Instance is not null, "a single table");
        var grid = new DelimitedText(source, text, options.DecimalMark).ToGrid();
        return TableReader.ReadTimes(grid, options, account, notes);
    }

    private static string Decode(InputFile file, ReadOptions options, List<string> notes)
    {
        var (text, encoding, guessed) = TextDecoder.Decode(file, options.Encoding);
        if (guessed)
        {
            notes.Add($"The file is not Unicode, so it was read as {encoding}. If names look wrong, give --encoding.");
        }

        return text;
    }

    private static void RefuseIfGiven(InputFile file, string flag, bool given, string format)
    {
        if (given)
        {
            throw file.Error($"{flag} does not apply to {format}");
        }
    }
}
