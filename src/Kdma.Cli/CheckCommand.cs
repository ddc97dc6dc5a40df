using System.CommandLine;
using Kdma.Files;
using Kdma.Files.Tables;
using Kdma.Pipeline;

namespace Kdma.Cli;

internal sealed class CheckCommand : Command
{
    private readonly ShopFlags shop = new();
    private readonly Option<bool> json = Flags.Switch("--json", "Print the shop as instance JSON.");
    private readonly Terminal terminal;

    public CheckCommand(Terminal terminal)
        : base("check", "Show a file as it was understood, with the role of each part.")
    {
        this.terminal = terminal;
        Options.Add(json);
        shop.AddTo(this);
        SetAction(Run);
    }

    private void Run(ParseResult parsed)
    {
        if (parsed.GetValue(json))
        {
            using var content = new MemoryStream();
            InstanceWriter.WriteJson(shop.Load(parsed, terminal).Instance, content);
            StandardOutput.PrintBytes(content);
            return;
        }

        var account = new Account();
        try
        {
            CheckReport.PrintShop(shop.Load(parsed, terminal, account));
            CheckReport.PrintAccount("Parts of the file:", account);
        }
        catch (InputException)
        {
            CheckReport.PrintAccount("Understood so far:", account);
            throw;
        }
    }
}
