using System.Collections.Concurrent;
using Microsoft.Playwright;

namespace ScmsSim.Tests.Support;

/// <summary>A class fixture: the Chromium on PATH, started on first use. Without one, the test that asks for a page is skipped.</summary>
public sealed class Browser : IAsyncDisposable
{
    public const int Phone = 390, Desktop = 1440;

    private static readonly string[] Flags =
    [
        "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking", "--disable-component-update",
        "--disable-sync",
    ];

    private IPlaywright? _playwright;
    private IBrowser? _chromium;

    /// <summary>Opens the HTML from a file, as a user would, with the network switched off.</summary>
    internal async Task<OpenPage> Open(string html, int width = Desktop, ColorScheme scheme = ColorScheme.Light)
    {
        string program = Requires.Program("chromium", "chromium-browser", "google-chrome");
        _playwright ??= await Playwright.CreateAsync();
        _chromium ??= await _playwright.Chromium.LaunchAsync(new() { ExecutablePath = program, Args = Flags });
        var page = new OpenPage(await _chromium.NewPageAsync(new()
        {
            ViewportSize = new() { Width = width, Height = 900 },
            ColorScheme = scheme,
            Offline = true,
        }));
        await page.Load(html);
        return page;
    }

    public async ValueTask DisposeAsync()
    {
        if (_chromium is not null)
        {
            await _chromium.DisposeAsync();
        }

        _playwright?.Dispose();
    }
}

/// <summary>A page in the browser, with a record of what it should never do.</summary>
internal sealed class OpenPage(IPage page) : IAsyncDisposable
{
    /// <summary>Counts the labels that a visible figure cuts off or that overlap another.</summary>
    private const string CountSpoiledLabels = """
        svgs => svgs.flatMap(svg => {
          const frame = svg.getBoundingClientRect();
          const boxes = [...svg.querySelectorAll("text")].map(text => text.getBoundingClientRect());
          const meet = (a, b) => a !== b && a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
          return boxes.filter(box => box.left < frame.left || box.right > frame.right || box.top < frame.top || box.bottom > frame.bottom
            || boxes.some(other => meet(box, other)));
        }).length
        """;

    private readonly TempFolder _folder = new();

    public IPage Page => page;

    /// <summary>Console errors, uncaught exceptions and dialogs.</summary>
    public ConcurrentQueue<string> Errors { get; } = [];

    /// <summary>The address of every request but that for the page itself.</summary>
    public ConcurrentQueue<string> Requests { get; } = [];

    public async Task Load(string html)
    {
        page.Console += (_, message) => Record(Errors, message.Text, when: message.Type == "error");
        page.PageError += (_, error) => Errors.Enqueue(error);
        page.Request += (_, request) =>
            Record(Requests, request.Url, when: !request.Url.EndsWith("/page.html", StringComparison.Ordinal));
        page.Dialog += async (_, dialog) =>
        {
            Errors.Enqueue($"A dialog opened: {dialog.Message}");
            await dialog.DismissAsync();
        };
        await page.GotoAsync(new Uri(_folder.Write("page.html", html)).AbsoluteUri);
    }

    /// <summary>Asserts that the page raised no error, fetched nothing and does not scroll sideways.</summary>
    public async Task IsSound()
    {
        Assert.Equal(0, await page.EvaluateAsync<int>("document.documentElement.scrollWidth - document.documentElement.clientWidth"));
        Assert.Empty(Errors);
        Assert.Empty(Requests);
    }

    /// <summary>Asserts that the labels fit in the browser's choice of font, and in the wide one that Linux falls back to.</summary>
    public async Task HasWholeFigures()
    {
        var figures = page.Locator("svg:visible");
        Assert.Equal(0, await figures.EvaluateAllAsync<int>(CountSpoiledLabels));
        await page.AddStyleTagAsync(new() { Content = "svg { font-family: 'DejaVu Sans', sans-serif }" });
        Assert.Equal(0, await figures.EvaluateAllAsync<int>(CountSpoiledLabels));
    }

    /// <summary>The computed value of a CSS property on the first element that matches.</summary>
    public Task<string> Style(string selector, string property) =>
        page.Locator(selector).First.EvaluateAsync<string>(
            "(element, name) => getComputedStyle(element).getPropertyValue(name)", property);

    public async ValueTask DisposeAsync()
    {
        await page.CloseAsync();
        _folder.Dispose();
    }

    private static void Record(ConcurrentQueue<string> log, string entry, bool when)
    {
        if (when)
        {
            log.Enqueue(entry);
        }
    }
}
