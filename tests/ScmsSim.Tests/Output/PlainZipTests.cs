using ScmsSim.Reports;

namespace ScmsSim.Tests.Output;

public sealed class PlainZipTests
{
    [Fact]
    public void A_zip_has_the_same_bytes_on_every_system()
    {
        // From Python's zipfile, with the same date and mode: two entries, their headers in the directory, and its end.
        string expected = string.Concat(
            "504b0304140000000000004826469242ccb60200000002000000080000003235382e696e666f0102",
            "504b030414000000000000482646c24124350300000003000000050000003235385f30616263",
            "504b01021403140000000000004826469242ccb60200000002000000080000000000000000000000a481000000003235382e696e666f",
            "504b0102140314000000000000482646c24124350300000003000000050000000000000000000000a481280000003235385f30",
            "504b05060000000002000200690000004e0000000000");

        byte[] zip = PlainZip.Of([("258.info", [1, 2]), ("258_0", "abc"u8.ToArray())]);

        Assert.Equal(expected, Convert.ToHexStringLower(zip));
    }
}
