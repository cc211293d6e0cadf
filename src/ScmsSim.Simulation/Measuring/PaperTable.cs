namespace ScmsSim.Simulation.Measuring;

/// <summary>One column of a table in the paper, in nanoseconds. The paper prints milliseconds to three places.</summary>
internal sealed record PaperFigures(string Name, double Mean, double Median, double StdDev);

/// <summary>The published times that <c>bench</c> sets its own beside.</summary>
internal sealed record PaperTable(string Title, IReadOnlyList<PaperFigures> Rows)
{
    public const string Source = "A. C. H. Chen's \"A Comparative Study and Implementation of Key Derivation Functions Standardized "
        + "by NIST and IEEE\" (arXiv:2507.06244, 2025) "
        + "timed 1,000 calls each, in Java 21 with BouncyCastle 1.70 on an Intel Core i7-10510U";

    public static PaperTable Macs { get; } = new(
        "Table I",
        [new("hmac-sha256", 7_000, 6_000, 5_000), new("cmac-aes", 7_000, 6_000, 5_000), new("kmac128", 15_000, 14_000, 8_000)]);

    public static PaperTable Kdfs { get; } = new(
        "Table II",
        [
            new("hmac-sha256", 21_000, 16_000, 106_000),
            new("cmac-aes128", 14_000, 14_000, 9_000),
            new("kmac128", 38_000, 39_000, 16_000),
            new("ieee", 69_000, 65_000, 37_000),
        ]);

    /// <summary>Fastest first, by median. The means fall in the same order.</summary>
    public PaperFigures[] Ranked => [.. Rows.OrderBy(row => row.Median)];

    public PaperFigures? Find(string name) => Rows.FirstOrDefault(row => row.Name == name);
}
