namespace ScmsSim.Reports.Charts;

/// <summary>Draws box plots in characters, one to a line. Shapes carry all the meaning, so they need no colour.</summary>
internal static class BoxPlotText
{
    private const int WidthOfATick = 8;

    /// <summary>Secondary rows are left out, to keep the plot short.</summary>
    public static IEnumerable<string> Draw(BoxChart whole, int screenWidth)
    {
        var chart = whole with { Rows = [.. whole.Rows.Where(row => !row.IsSecondary)] };
        var scale = chart.Scale();
        int indent = chart.Rows.Max(row => row.Label.Length) + 2, width = Math.Max(2 * WidthOfATick, screenWidth - indent - 1);
        int Column(double nanos) => (int)Math.Round(Math.Clamp(scale.Position(nanos), 0, 1) * (width - 1));

        yield return chart.Axis + (chart.PrimaryKind is { } kind ? $", {kind}" : "") + (scale.IsLogarithmic ? " (log scale)" : "");
        foreach (var row in chart.Rows)
        {
            yield return (row.Label.PadRight(indent) + Box(row, scale, width, Column)).TrimEnd();
        }

        var (axis, labels) = Axis(scale, width, Column);
        yield return new string(' ', indent) + axis;
        yield return new string(' ', indent) + labels;
        yield return new string(' ', indent) + "█ median  ▒ quartiles  ├┤ whiskers  · outlier  › beyond";
    }

    private static string Box(BoxRow row, TimeScale scale, int width, Func<double, int> column)
    {
        char[] cells = [.. new string(' ', width)];
        foreach (double outlier in row.Outliers.Order())
        {
            cells[column(outlier)] = outlier > scale.Max ? '›' : '·';
        }

        var (summary, low, high) = (row.Series.Summary, column(row.Whiskers.Low), column(row.Whiskers.High));
        cells.AsSpan(low..high).Fill('─');
        (cells[low], cells[high]) = ('├', '┤');
        cells.AsSpan(column(summary.Q1)..(column(summary.Q3) + 1)).Fill('▒');
        cells[column(summary.Median)] = '█';
        return new(cells);
    }

    private static (string Axis, string Labels) Axis(TimeScale scale, int width, Func<double, int> column)
    {
        char[] axis = [.. new string('─', width)];
        string labels = "";
        foreach (double tick in scale.TicksApart((width / WidthOfATick) + 1, tick => Place(tick)))
        {
            axis[column(tick)] = '┬';
            labels = labels.PadRight(Place(tick).Start) + Quantity.Time.Label(tick);
        }

        return (new(axis), labels);

        (int Start, int Length) Place(double tick)
        {
            int length = Quantity.Time.Label(tick).Length;
            return (Math.Clamp(column(tick) - (length / 2), 0, width - length), length);
        }
    }
}
