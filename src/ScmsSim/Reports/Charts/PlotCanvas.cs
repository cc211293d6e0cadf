using System.Xml.Linq;
using OxyPlot;

namespace ScmsSim.Reports.Charts;

/// <summary>OxyPlot's SVG output, with text sized and placed as browsers draw it.</summary>
internal sealed class PlotCanvas(Stream stream, int width, int height)
    : SvgRenderContext(stream, width, height, isDocument: false, new Measurer(), OxyColors.Undefined)
{
    private const double LineHeight = 1.3;

    public static XElement Render(IPlotModel model, int width, int height)
    {
        using var stream = new MemoryStream();
        using var canvas = new PlotCanvas(stream, width, height);
        model.Update(updateData: true);
        model.Render(canvas, new(0, 0, width, height));
        canvas.Complete();
        canvas.Flush();
        stream.Position = 0;
        return XElement.Load(stream);
    }

    /// <summary>Centres a label of several lines as a whole; OxyPlot centres only its first line.</summary>
    public override void DrawText(
        ScreenPoint p, string text, OxyColor c, string fontFamily, double fontSize, double fontWeight, double rotate,
        HorizontalAlignment halign, VerticalAlignment valign, OxySize? maxSize)
    {
        double rise = valign == VerticalAlignment.Middle ? text.AsSpan().Count('\n') * LineHeight * fontSize / 2 : 0;
        base.DrawText(new(p.X, p.Y - rise), text, c, fontFamily, fontSize, fontWeight, rotate, halign, valign, maxSize);
    }

    /// <summary>OxyPlot's own measurer gives sizes well short of what browsers draw, so that lines and legends collide.</summary>
    private sealed class Measurer() : PdfRenderContext(1, 1, OxyColors.White)
    {
        public override OxySize MeasureText(string text, string fontFamily, double fontSize, double fontWeight)
        {
            string[] lines = (text ?? "").Split('\n');
            return new(ChartPlot.CharacterWidth * lines.Max(line => line.Length), LineHeight * fontSize * lines.Length);
        }
    }
}
