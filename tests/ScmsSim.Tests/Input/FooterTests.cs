using static ScmsSim.Tests.Support.Implementation;

namespace ScmsSim.Tests.Input;

public sealed class FooterTests
{
    private static readonly Implementation Right = new();

    [Theory]
    [InlineData("Total: 7 rows\n(end)\n", true)]
    [InlineData("Total,7\n", true)]
    [InlineData("# done\n", false)]
    public void A_footer_is_skipped_and_the_report_says_so(string footer, bool isReported)
    {
        string screen = Right.Check(Right.PublicTable() + footer).Printed();

        Assert.Contains("All 7 rows match", screen, StringComparison.Ordinal);
        Assert.Equal(isReported, screen.Contains("Skipped a footer from line 9.", StringComparison.Ordinal));
    }

    [Fact]
    public void A_footer_is_no_second_device()
    {
        const string Key = "c9afa9d845ba75166b5c215767b1d6934e50c3db36e89b127b8a622b120f6721";

        Assert.Equal(6, (Right with { Caterpillar = Key }).Check(File.ReadAllText(Fixtures.Input("keys/footer.csv")), "--json").Json()
            .Number("matched"));
    }

    [Fact]
    public void A_damaged_row_is_no_footer()
    {
        string row = $"600,0,{Hex(Right.Point(600, 0))}\n";

        Right.Check($"i,j,publicKey\n{row}oops\n{row}").IsRefused("line 3", "'oops'");
        Right.Check($"i,j,publicKey\n{row}601,").IsRefused("line 3");
        Right.Check($"i,j,publicKey\n{row}six{row[3..]}").IsRefused("line 3");
    }
}
