using System.Net;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace Kdma.Tool.Tests;

[AttributeUsage(AttributeTargets.Method)]
internal sealed class ChromiumFactAttribute : FactAttribute
{
    public ChromiumFactAttribute() => Skip = Command.Exists("chromium") ? null : "Chromium is not installed";
}

/// <summary>Opens a plan's page in Chromium, with a script that acts as its reader.</summary>
internal static class Browser
{
    private const string Helpers = """
        const seen = [];
        const see = value => seen.push(String(value));
        const one = selector => document.querySelector(selector);
        const all = selector => [...document.querySelectorAll(selector)];
        const text = selector => one(selector).textContent;
        const texts = selector => all(selector).map(element => element.textContent);
        const click = selector => one(selector).dispatchEvent(new MouseEvent("click", { bubbles: true }));
        const press = (key, selector = "body") =>
          one(selector).dispatchEvent(new KeyboardEvent("keydown", { key, bubbles: true }));
        const type = query => {
          one("#search").value = query;
          one("#search").dispatchEvent(new Event("input"));
        };
        const picking = action => new Promise(done => {
          new MutationObserver(done).observe(one("#schedule"), { attributes: true });
          action();
        });
        addEventListener("error", event => see(event.message));
        """;

    /// <summary>What the script passed to <c>see</c>, and any error.</summary>
    public static string[] Visit(string page, string script)
    {
        using var folder = new TempFolder();
        var visitor = $$"""
            <script type="module">
            {{Helpers}}
            try { {{script}} } catch (error) { see(error.stack); }
            document.body.dataset.seen = JSON.stringify(seen);
            </script>
            """;
        var visited = folder.Write("visited.html", File.ReadAllText(page).Replace("</body>", visitor + "</body>"));
        string[] arguments =
        [
            "--headless",
            "--no-sandbox",
            "--disable-gpu",
            "--disable-background-networking",
            "--disable-component-update",
            "--disable-sync",
            "--disable-quic",
            "--window-size=1200,1600",
            $"--user-data-dir={folder["profile"]}",
            "--virtual-time-budget=10000",
            "--dump-dom",
            new Uri(visited).AbsoluteUri,
        ];
        var dom = Command.Run("chromium", arguments).Output;
        var seen = Regex.Match(dom, "data-seen=\"([^\"]*)\"").Groups[1].Value;
        return JsonSerializer.Deserialize<string[]>(WebUtility.HtmlDecode(seen));
    }
}
