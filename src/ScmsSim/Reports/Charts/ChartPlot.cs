using System.Diagnostics;
using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;
using OxyPlot.Legends;
using OxyPlot.Series;
using ScmsSim.Simulation.Text;

namespace ScmsSim.Reports.Charts;

/// <summary>Lays a chart out as an OxyPlot model. The time axis runs from 0 to 1, and <see cref="TimeScale"/> maps onto it.</summary>
internal static class ChartPlot
{
    /// <summary>Wide enough for DejaVu Sans, which Linux falls back to without Helvetica or Arial.</summary>
    public const double CharacterWidth = 7.7;

    private const string RowKey = "rows", TimeKey = "time";

    /// <summary>Outliers nearer than this share of the axis are drawn as one dot, which keeps the file small.</summary>
    private const double DotSpacing = 0.004;

    private const double WidthOfATick = 56;

    public static (PlotModel Model, int Height) Create(Chart chart, int width) => chart switch
    {
        BoxChart boxes => (Boxes(boxes, width), 62 + (24 * boxes.Rows.Count)),
        BarChart bars => (Bars(bars, width), (bars.Parts.Count > 1 ? 108 : 62) + (36 * bars.Rows.Count)),
        _ => throw new UnreachableException(),
    };

    private static PlotModel Boxes(BoxChart chart, int width)
    {
        var scale = chart.Scale();
        var model = Frame(chart, scale, width, [.. chart.Rows.Select(row => (row.Label, row.Series.Summary.Median))]);
        foreach (var (place, row) in chart.Rows.Index())
        {
            var (summary, colour) = (row.Series.Summary, Palette.Series[row.IsSecondary ? 1 : 0]);
            var item = new BoxPlotItem(
                place,
                scale.Position(row.Whiskers.Low),
                scale.Position(summary.Q1),
                scale.Position(summary.Median),
                scale.Position(summary.Q3),
                scale.Position(row.Whiskers.High))
            {
                Outliers = [.. row.Outliers.Where(scale.Contains).Select(scale.Position).DistinctBy(at => (int)(at / DotSpacing))],
            };
            model.Series.Add(new BoxPlotSeries
            {
                XAxisKey = RowKey,
                YAxisKey = TimeKey,
                Items = [item],
                Stroke = colour,
                Fill = OxyColor.FromAColor(90, colour),
                BoxWidth = 0.66,
                WhiskerWidth = 0.6,
                MedianThickness = 2,
                OutlierSize = 1.1,
            });
            if (row.Outliers.Count(value => value > scale.Max) is > 0 and int beyond)
            {
                model.Annotations.Add(Overflow(place, beyond));
            }
        }

        return model;
    }

    private static TextAnnotation Overflow(int place, int count) => new()
    {
        XAxisKey = RowKey,
        YAxisKey = TimeKey,
        Text = $"+{count}",
        TextPosition = new(place, 1),
        Offset = new(0, -4), // To the right, once transposed.
        TextHorizontalAlignment = HorizontalAlignment.Left,
        TextVerticalAlignment = VerticalAlignment.Middle,
        FontSize = 10,
        TextColor = Palette.Muted,
        StrokeThickness = 0,
        Padding = new(0),
    };

    private static PlotModel Bars(BarChart chart, int width)
    {
        var scale = new TimeScale(0, 1.02 * Math.Max(1, chart.Rows.Max(row => row.Nanos.Sum())), IsLogarithmic: false);
        var model = Frame(chart, scale, width, [.. chart.Rows.Select(row => (row.Label, row.Nanos.Sum()))]);
        foreach (var (part, name) in chart.Parts.Index())
        {
            model.Series.Add(new BarSeries
            {
                XAxisKey = TimeKey,
                YAxisKey = RowKey,
                Title = name,
                IsStacked = true,
                FillColor = Palette.Series[part % Palette.Series.Count],
                ItemsSource = chart.Rows.Select(row => new BarItem(scale.Position(row.Nanos[part]))).ToList(),
            });
        }

        model.IsLegendVisible = chart.Parts.Count > 1;
        model.Legends.Add(new Legend
        {
            LegendPlacement = LegendPlacement.Outside,
            LegendPosition = LegendPosition.TopCenter,
            LegendOrientation = LegendOrientation.Horizontal,
            LegendItemSpacing = 12,
            LegendMargin = 2,
            LegendPadding = 4,
        });
        return model;
    }

    /// <summary>The axes: names on the left, values on the right and time below.</summary>
    private static PlotModel Frame(Chart chart, TimeScale scale, int width, (string Label, double Nanos)[] rows)
    {
        if (CharacterWidth * rows.Max(row => row.Label.Length) > 0.4 * width)
        {
            rows = [.. rows.Select(row => (row.Label.Replace(": ", ":\n", StringComparison.Ordinal), row.Nanos))];
        }

        // A box plot leaves a gap for its counts of far outliers.
        int gap = chart is BoxChart ? 30 : 6;
        double left = 6 + (CharacterWidth * rows.SelectMany(row => row.Label.Split('\n')).Max(line => line.Length));
        double right = gap + (CharacterWidth * "99.9 ms".Length);
        var model = new PlotModel
        {
            PlotMargins = new(left, 0, right, 46),
            DefaultFont = "Helvetica",
            DefaultFontSize = 12.5,
            TextColor = Palette.Ink,
            PlotAreaBorderThickness = new(0, 0, 0, 1),
            PlotAreaBorderColor = Palette.Muted,
            Padding = new(2, 6, 2, 4),
        };
        model.Axes.Add(new TimeAxis(scale, width - left - right)
        {
            Key = TimeKey,
            Position = AxisPosition.Bottom,
            Minimum = 0,
            Maximum = 1,
            Title = scale.IsLogarithmic ? $"{chart.Axis} (log scale)" : chart.Axis,
            AxisTitleDistance = 4,
            TicklineColor = Palette.Muted,
            MajorGridlineStyle = LineStyle.Solid,
            MajorGridlineColor = Palette.Rule,
        });
        model.Axes.Add(RowAxis(RowKey, AxisPosition.Left, 6, rows.Select(row => row.Label)));
        model.Axes.Add(RowAxis("values", AxisPosition.Right, gap, rows.Select(row => Format.Duration(row.Nanos / 1e9))));
        return model;
    }

    private static CategoryAxis RowAxis(string key, AxisPosition position, int distance, IEnumerable<string> labels)
    {
        var axis = new CategoryAxis
        {
            Key = key,
            Position = position,
            StartPosition = 1,
            EndPosition = 0,
            TickStyle = TickStyle.None,
            AxisTickToLabelDistance = distance,
            GapWidth = 0.5,
        };
        axis.Labels.AddRange(labels);
        (axis.Minimum, axis.Maximum) = (-0.5, axis.Labels.Count - 0.5);
        return axis;
    }

    private sealed class TimeAxis(TimeScale scale, double width) : LinearAxis
    {
        private readonly Dictionary<double, string> _labels = FittingTicks(scale, width).ToDictionary(scale.Position, TimeScale.Label);

        public override void GetTickValues(
            out IList<double> majorLabelValues, out IList<double> majorTickValues, out IList<double> minorTickValues) =>
            (majorLabelValues, majorTickValues, minorTickValues) = ([.. _labels.Keys], [.. _labels.Keys], []);

        protected override string FormatValueOverride(double x) => _labels.GetValueOrDefault(x, "");

        private static IEnumerable<double> FittingTicks(TimeScale scale, double width) =>
            scale.TicksApart(Math.Max(2, (int)(width / WidthOfATick)), tick =>
            {
                double label = CharacterWidth * TimeScale.Label(tick).Length;
                return ((scale.Position(tick) * width) - (label / 2), label);
            });
    }
}
