using System.Xml.Linq;
using OxyPlot;

namespace ScmsSim.Reports.Charts;

/// <summary>The colours of a saved figure, each with the token of base.css that replaces it on a page.</summary>
internal static class Palette
{
    public static OxyColor Ink { get; } = OxyColor.Parse("#1b1f24");

    public static OxyColor Muted { get; } = OxyColor.Parse("#57606a");

    public static OxyColor Rule { get; } = OxyColor.Parse("#d8dee4");

    public static IReadOnlyList<OxyColor> Series { get; } =
        [.. ((string[])["#0072b2", "#d55e00", "#b4bcc4", "#39424c", "#009e73", "#cc79a7"]).Select(OxyColor.Parse)];

    /// <summary>Those that show as a thin line, which the light grey does not.</summary>
    public static IReadOnlyList<OxyColor> Strokes { get; } = [Series[0], Series[1], Series[4], Series[5], Series[3]];

    public static IEnumerable<(OxyColor Colour, string Token)> Tokens =>
        [(Ink, "ink"), (Muted, "muted"), (Rule, "rule"), .. Series.Select((colour, place) => (colour, $"series-{place + 1}"))];
}

/// <summary>Draws a chart as SVG. It is built as XML, so a label cannot become markup.</summary>
internal static class ChartSvg
{
    public const int Wide = 720, Narrow = 360;
    private static readonly XNamespace Svg = "http://www.w3.org/2000/svg";

    /// <summary>A file of its own, dark on white, for a paper.</summary>
    public static string Standalone(Chart chart)
    {
        var svg = Draw(chart, Wide);
        svg.Element(Svg + "title")!.AddAfterSelf(new XElement(
            Svg + "rect", new XAttribute("width", "100%"), new XAttribute("height", "100%"), new XAttribute("fill", "white")));
        return $"{svg}\n";
    }

    /// <summary>An element for a page, which follows the page's colours.</summary>
    public static string Inline(Chart chart, int width)
    {
        var svg = Draw(chart, width);
        foreach (var attribute in svg.Descendants().Attributes().Where(attribute => attribute.Name.LocalName is "style" or "fill"))
        {
            foreach (var (colour, token) in Palette.Tokens)
            {
                attribute.Value = attribute.Value.Replace(
                    $"rgb({colour.R},{colour.G},{colour.B})", $"var(--{token})", StringComparison.Ordinal);
            }
        }

        return svg.ToString(SaveOptions.DisableFormatting);
    }

    private static XElement Draw(Chart chart, int width)
    {
        var (model, height) = ChartPlot.Create(chart, width);
        var svg = PlotCanvas.Render(model, width, height);

        // Nothing is drawn out of bounds, and the clip paths' ids would collide between the figures of a page.
        svg.Descendants(Svg + "clipPath").Remove();
        svg.Descendants().Attributes("clip-path").Remove();
        svg.Descendants().Attributes("font-family").Remove();
        svg.SetAttributeValue("font-family", "Helvetica, Arial, 'Liberation Sans', sans-serif");
        svg.SetAttributeValue("width", width);
        svg.SetAttributeValue("height", height);
        svg.SetAttributeValue("viewBox", $"0 0 {width} {height}");
        svg.SetAttributeValue("role", "img");
        svg.AddFirst(new XElement(Svg + "title", chart.Axis));
        return svg;
    }
}
