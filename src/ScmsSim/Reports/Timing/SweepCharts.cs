using ScmsSim.Reports.Charts;
using ScmsSim.Simulation;

namespace ScmsSim.Reports.Timing;

/// <summary>Plots one figure of a sweep: as lines over a field of numbers where there is one, and else as bars.</summary>
internal static class SweepCharts
{
    public static IReadOnlyList<Chart> Of(
        SweepResult result, string fileName, string title, Quantity quantity, Func<SweptPoint, Figure?> figureOf)
    {
        var axes = result.Plan.Axes;
        var points = result.Points.Where(point => figureOf(point) is not null).ToList();
        var along = axes.Index().Where(axis => axis.Item is { IsNumeric: true, Values.Count: > 1 })
            .OrderByDescending(axis => axis.Item.Values.Count).Select(axis => (int?)axis.Index).FirstOrDefault();
        if (along is not { } x)
        {
            BarRow[] bars = [.. points.Select(point => new BarRow(Label(axes, point, leftOut: -1), figureOf(point)!))];
            return [new BarChart(fileName, title, bars) { Quantity = quantity }];
        }

        var lines = points.GroupBy(point => Label(axes, point, leftOut: x)).Select(line => new Line(
            line.Key, [.. line.Select(point => (X: (long)point.Point.Values[x], Y: figureOf(point)!)).OrderBy(mark => mark.X)]));
        return
        [
            .. lines.Chunk(LineChart.MostLines).Select((some, number) =>
                new LineChart(number == 0 ? fileName : $"{fileName}-{number + 1}", title, axes[x].Name, some) { Quantity = quantity }),
        ];
    }

    /// <summary>A name speaks for itself, and a number needs its field's.</summary>
    private static string Label(IReadOnlyList<SweepAxis> axes, SweptPoint point, int leftOut) => string.Join(
        ": ",
        axes.Zip(point.Point.Values).Where((_, place) => place != leftOut)
            .Select(pair => pair.First.IsNumeric ? $"{pair.First.Name}={pair.Second}" : $"{pair.Second}"));
}
