using System.Text.Json;
using ScmsSim.Reports.Pages;
using ScmsSim.Simulation.Teaching;
using ScmsSim.Simulation.Text;

namespace ScmsSim.Reports.Walkthrough;

/// <summary>The walkthrough as one offline page. Its script only shows the traces that it is given.</summary>
internal static class WalkthroughPage
{
    private static readonly JsonSerializerOptions Compact = new(JsonStyle.OmittingNulls) { WriteIndented = false };

    /// <param name="start">The key that the page opens on.</param>
    /// <param name="traces">One for each KDF, i and j that the reader can pick.</param>
    public static string Render(Explanation start, IReadOnlyList<Trace> traces)
    {
        // The serializer escapes "<", so no name can end the element that holds the data.
        var data = JsonSerializer.SerializeToElement(new { start.Kdf, start.I, start.J, start.Parties, Traces = traces }, Compact);
        return HtmlPage.Render(
            $"{Explanation.Title}: {start.Device}",
            "walkthrough.liquid",
            new { Explanation.Title, start.Device, Setting = start.DescribeSetting(), Data = SharedJson.Pack(data) },
            "walkthrough.css",
            "walkthrough-items.css",
            "walkthrough-dom.js",
            "walkthrough-toy.js",
            "walkthrough-items.js",
            "walkthrough.js");
    }
}
