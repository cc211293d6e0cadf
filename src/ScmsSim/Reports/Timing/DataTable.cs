using ScmsSim.Reports.Charts;

namespace ScmsSim.Reports.Timing;

/// <summary>A report's figures as numbers, for a spreadsheet or a paper.</summary>
/// <param name="Caption">What they are. It may hold users' text.</param>
/// <param name="Keys">The headings of the columns that name a row.</param>
/// <param name="Rows">Each row's names, which are the program's own.</param>
/// <param name="Columns">The figures.</param>
internal sealed record DataTable(
    string Caption, IReadOnlyList<string> Keys, IReadOnlyList<IReadOnlyList<string>> Rows, IReadOnlyList<DataColumn> Columns);

/// <summary>One figure for each row, or null where a row has none.</summary>
/// <param name="Id">Its name in CSV.</param>
/// <param name="Heading">Its heading in a paper, or null to leave it out of one.</param>
/// <param name="Quantity">What it measures.</param>
/// <param name="Cells">The figures, in the quantity's smallest unit.</param>
internal sealed record DataColumn(string Id, string? Heading, Quantity Quantity, IReadOnlyList<Figure?> Cells);
