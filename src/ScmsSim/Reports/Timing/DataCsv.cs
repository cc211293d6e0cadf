using System.Globalization;
using nietras.SeparatedValues;

namespace ScmsSim.Reports.Timing;

/// <summary>Writes <c>--csv</c>: a row for each thing, with times in nanoseconds, and two more columns for each interval.</summary>
internal static class DataCsv
{
    public static void Write(TextWriter output, DataTable table)
    {
        using var csv = Sep.New(',').Writer().To(output, leaveOpen: true);
        foreach (var (place, names) in table.Rows.Index())
        {
            using var row = csv.NewRow();
            foreach (var (key, name) in table.Keys.Zip(names))
            {
                row[key].Set(name);
            }

            foreach (var column in table.Columns)
            {
                var figure = column.Cells[place];
                row[column.Id].Set(Text(figure?.Value));
                if (column.Cells.Any(cell => cell?.Low is not null))
                {
                    row[$"{column.Id}Low"].Set(Text(figure?.Low));
                    row[$"{column.Id}High"].Set(Text(figure?.High));
                }
            }
        }
    }

    private static string Text(double? value) => value?.ToString("R", CultureInfo.InvariantCulture) ?? "";
}
