using Markdig;
using Markdig.Syntax;
using Markdig.Syntax.Inlines;
using ScmsSim.Simulation.Text;

namespace ScmsSim.Reports.Walkthrough;

/// <summary>Pages of the manual, built into the program, as HTML for the walkthrough.</summary>
internal static class ManualPages
{
    private static readonly MarkdownPipeline Pipeline = new MarkdownPipelineBuilder().UsePipeTables().Build();

    public static string Html(string name)
    {
        var document = Markdown.Parse(EmbeddedText.Read(typeof(ManualPages).Assembly, $"docs/{name}"), Pipeline);

        // The page has a title of its own, and the manual's other pages are not there to link to.
        document.RemoveAt(0);
        foreach (var link in document.Descendants<LinkInline>().ToList())
        {
            link.ReplaceBy(new ContainerInline());
        }

        return document.ToHtml(Pipeline);
    }
}
