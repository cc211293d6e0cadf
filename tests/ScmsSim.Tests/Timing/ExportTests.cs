using ScmsSim.Reports.Charts;
using ScmsSim.Reports.Timing;

namespace ScmsSim.Tests.Timing;

public sealed class ExportTests
{
    private const string Hostile = @"50% of A&B_c #1 $x^2$ ~{\input{/dev/null}} <a|b> é 測 ""q""";

    private static readonly DataTable Table = new(
        Hostile,
        ["kdf"],
        [["ieee"], ["kmac128"]],
        [
            new("raNanos", "RA", Quantity.Time, [new(2500, 2400, 2600), new(1.25e6, 1.2e6, 1.3e6)]),
            new("crlBytes", "crl", Quantity.Bytes, [null, new(12345)]),
            new("keys", null, Quantity.Number, [new(16), new(16)]),
        ]);

    [Fact]
    public void CSV_has_plain_numbers_and_leaves_a_missing_one_empty() => Assert.Equal(
        """
        kdf,raNanos,raNanosLow,raNanosHigh,crlBytes,keys
        ieee,2500,2400,2600,,16
        kmac128,1250000,1200000,1300000,12345,16

        """,
        Written(DataCsv.Write, Table));

    [Fact]
    public void LaTeX_has_one_unit_in_a_column_and_users_text_stays_text()
    {
        string latex = Written(DataLatex.Write, Table);

        Assert.Contains(
            """
                kdf & RA ($\mu$s) & crl (B) \\
                \midrule
                ieee & 2.50 (2.40--2.60) & -- \\
                kmac128 & 1,250 (1,200--1,300) & 12,345 \\
            """,
            latex,
            StringComparison.Ordinal);
        Assert.Contains(
            @"\caption{50\% of A\&B\_c \#1 \$x\textasciicircum{}2\$ \textasciitilde{}\{\textbackslash{}input\{/dev/null\}\} "
            + @"\textless{}a\textbar{}b\textgreater{} é (U+6E2C) ''q''}",
            latex,
            StringComparison.Ordinal);
    }

    [Fact]
    public void A_wide_or_long_table_is_split_and_loses_no_figure()
    {
        var wide = new DataTable(
            "",
            ["n"],
            [.. Enumerable.Range(0, 40).Select(row => (string[])[$"{row}"])],
            [.. Enumerable.Range(0, 5).Select(column =>
                new DataColumn("", "time", Quantity.Time, [.. Enumerable.Repeat(new Figure(1.5, 1.25, 1.75), 40)]))]);
        string latex = Written(DataLatex.Write, wide);

        Assert.Equal((4, 200), (latex.AsSpan().Count(@"\toprule"), latex.AsSpan().Count("1.50 (1.25--1.75)")));
    }

    private static string Written(Action<TextWriter, DataTable> write, DataTable table)
    {
        using var output = new StringWriter { NewLine = "\n" };
        write(output, table);
        return output.ToString();
    }
}
