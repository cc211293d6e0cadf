using System.Security.Cryptography;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.RegularExpressions;
using System.Text.Unicode;
using Fluid;
using Fluid.Values;
using ScmsSim.Simulation.Text;

namespace ScmsSim.Reports.Pages;

/// <summary>
/// Renders a Liquid template into one offline HTML file. Every value is HTML-encoded unless the template says <c>| raw</c>,
/// and the page's content security policy lets it fetch nothing and run no script but its own.
/// </summary>
internal static partial class HtmlPage
{
    private static readonly FluidParser Parser = new();
    private static readonly HtmlEncoder Encoder = HtmlEncoder.Create(UnicodeRanges.All);
    private static readonly TemplateOptions Options = CreateOptions();

    /// <param name="title">The title of the browser's tab.</param>
    /// <param name="template">The file name of the body's template. It sees the model as <c>page</c>.</param>
    /// <param name="model">Any object. The template reads its public properties, in any letter case.</param>
    /// <param name="assets">The file names of stylesheets and scripts to add to base.css.</param>
    public static string Render(string title, string template, object model, params string[] assets)
    {
        string Joined(string extension) =>
            string.Join('\n', assets.Prepend("base.css").Where(name => Path.GetExtension(name) == extension).Select(Asset));
        string script = Joined(".js");
        return Fill("page.liquid", new
        {
            Title = SafeText.Inert(title),
            Style = Joined(".css"),
            Script = script,
            ScriptHash = Convert.ToBase64String(SHA256.HashData(Encoding.UTF8.GetBytes(script))),
            Body = Fill(template, model),
        });
    }

    /// <summary>
    /// The filter <c>prose</c> encodes a sentence, sets long hex as code, and keeps hmac-sha256, (1.1–1.2) and 40 ns unbroken.
    /// </summary>
    private static TemplateOptions CreateOptions()
    {
        var options = new TemplateOptions { MemberAccessStrategy = new UnsafeMemberAccessStrategy { IgnoreCasing = true } };
        options.Filters.AddFilter("prose", (input, _, _) =>
        {
            string html = Unbreakable().Replace(Encoder.Encode(input.ToStringValue()), "<span class=\"whole\">$0</span>");
            return new StringValue(LongHex().Replace(html, "<code>$0</code>"), encode: false);
        });
        return options;
    }

    [GeneratedRegex(@"(?<![\w-])(?=[\w-]{1,20}(?![\w-]))\w*-[\w-]+|\([\d.,]{1,8}–[\d.,]{1,8}\)|(?<=^|\s|\()[\d.,]{1,8} [nµm]?s\b")]
    private static partial Regex Unbreakable();

    [GeneratedRegex(@"\b[0-9a-f]{32,}\b")]
    private static partial Regex LongHex();

    private static string Fill(string template, object model)
    {
        var context = new TemplateContext(Options);
        context.SetValue("page", FluidValue.Create(model, Options));
        return Parser.Parse(Asset(template)).Render(context, Encoder);
    }

    /// <summary>A browser hashes a script after turning its line ends into LF.</summary>
    private static string Asset(string name) =>
        EmbeddedText.Read(typeof(HtmlPage).Assembly, $"assets/{name}").ReplaceLineEndings("\n");
}
