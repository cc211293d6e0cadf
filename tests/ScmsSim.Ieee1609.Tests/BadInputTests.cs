using ScmsSim.Ieee1609.Coer;
using ScmsSim.Ieee1609.Schema;
using ScmsSim.Ieee1609.Structures;

namespace ScmsSim.Ieee1609.Tests;

public class BadInputTests
{
    /// <summary>A signed message up to its header, with an empty payload.</summary>
    private const string Signed = "03 81 00 40 038000 ";

    /// <summary>An implicit certificate up to its toBeSigned.</summary>
    private const string Implicit = "00 03 01 80 0102030405060708 ";

    /// <summary>From id to validityPeriod.</summary>
    private const string Common = " 83 000000 0000 00000000 840001 ";

    [Theory]
    [InlineData("", 0, "protocolVersion", "truncated")]
    [InlineData("02 80 00", 0, "protocolVersion", "version 2 is not supported; it must be 3")]
    [InlineData("03 80 00 ff", 3, "Ieee1609Dot2Data", "trailing data: 1 byte")]
    [InlineData("03 80 02 aa", 2, "content.unsecuredData", "the length 2 runs past the end")]
    [InlineData("03 80 88 ffffffffffffffff", 2, "unsecuredData", "runs past the end")]
    [InlineData("03 80 89 00", 2, "unsecuredData", "9 bytes")]
    [InlineData("03 80 81 01 aa", 2, "unsecuredData", "shortest form")]
    [InlineData("03 80 82 0080", 2, "unsecuredData", "shortest form")]
    [InlineData("03 80 80", 2, "unsecuredData", "shortest form")]
    [InlineData("03 00 00", 1, "content", "no tag")]
    [InlineData("03 bf05 00", 1, "content", "shortest form")]
    [InlineData("03 bf807f 00", 1, "content", "shortest form")]
    [InlineData("03 bfffffffff7f 00", 1, "content", "too large")]
    [InlineData("03 82 04ffffffff", 2, "recipients", "a count of 4294967295")]
    [InlineData("03 82 020001 80", 2, "recipients", "padded")]
    [InlineData("03 82 0101 85", 4, "encryptedData.recipients[0]", "no alternative 5")]
    [InlineData("03 81 8100", 2, "hashId", "long form")]
    [InlineData("03 81 00 00", 3, "payload", "must have data")]
    [InlineData("03 81 00 41", 3, "payload", "padding")]
    [InlineData("03 81 00 80 020700", 4, "payload", "none is present")]
    [InlineData("03 81 00 80 0207c0 00", 6, "payload", "padding")]
    [InlineData("03 81 00 80 020880 00", 4, "payload", "bitmap")]
    [InlineData("03 81 00 80 020780 01aa", 8, "payload.omitted", "trailing data")]
    [InlineData(Signed + "00 020020", 8, "headerInfo.psid", "padded")]
    [InlineData(Signed + "00 00", 8, "headerInfo.psid", "1 to 8 bytes")]
    [InlineData(Signed + "10 0120 7fffffff", 10, "generationLocation.latitude", "outside")]
    public void A_bad_message_is_refused_with_its_place(string hex, int offset, string path, string reason) =>
        Check(() => Ieee1609Dot2Data.Decode(Hex.Parse(hex)), offset, path, reason);

    [Theory]
    [InlineData("00 02", 1, "Certificate.version", "version 2")]
    [InlineData("40 03", 0, "Certificate", "padding")]
    [InlineData("00 03 01 80 0102", 4, "issuer.sha256AndDigest", "it needs 8 bytes, with 2 bytes left")]
    [InlineData(Implicit + "00 81 02 c328", 14, "id.name", "not UTF-8")]
    [InlineData(Implicit + "00 82 00", 14, "id.binaryId", "1 to 64 bytes")]
    [InlineData(Implicit + "40" + Common + "82 0100", 27, "polygonalRegion", "3 or more")]
    [InlineData(Implicit + "08" + Common + "0101 40 81 02ffff", 30, "certIssuePermissions[0].chainLengthRange", "padded")]
    [InlineData(Implicit + "08" + Common + "0101 80 81 0101", 30, "minChainLength", "default")]
    [InlineData(Implicit + "08" + Common + "0101 40 81 0100", 30, "chainLengthRange", "default")]
    [InlineData(Implicit + "08" + Common + "0101 20 81 80", 30, "eeType", "default")]
    [InlineData(Implicit + "00" + Common + "80 80 81", 0, "Certificate", "must have a reconstructionValue")]
    public void A_bad_certificate_is_refused_with_its_place(string hex, int offset, string path, string reason) =>
        Check(() => Certificate.Decode(Hex.Parse(hex)), offset, path, reason);

    [Fact]
    public void Every_prefix_is_refused() => Assert.All(Examples.P256.Corpus(), bytes =>
    {
        // Exceptions are slow, so take every fifth length, counting back from the last byte.
        for (int length = bytes.Length - 1; length >= 0; length -= 5)
        {
            Assert.InRange(Assert.Throws<CoerException>(() => Invariants.Hold(bytes[..length], null)).Offset, 0, length);
        }
    });

    [Fact]
    public void The_limit_on_length_is_16_MiB()
    {
        byte[] largest = new UnsecuredData(new byte[(16 << 20) - 6]).Encode();

        Assert.Equal(16 << 20, Ieee1609Dot2Data.Decode(largest).Describe().Length);
        Check(() => Ieee1609Dot2Data.Decode([.. largest, 0]), 16 << 20, "Ieee1609Dot2Data", "16 MiB");
    }

    [Fact]
    public void The_limit_on_nesting_is_32()
    {
        static byte[] Nested(int depth) => Hex.Parse(
            string.Concat(Enumerable.Repeat("03810040", depth - 1)) + "038000" + string.Concat(
                Enumerable.Repeat("000120 82 8500", depth - 1)));

        Invariants.Hold(Nested(32), []);
        Check(() => Ieee1609Dot2Data.Decode(Nested(33)), 128, "payload.data", "more than 32 deep");
        Assert.InRange(Assert.Throws<CoerException>(() => Ieee1609Dot2Data.Decode(Nested(100_000))).Message.Length, 1, 300);
    }

    [Theory]
    [InlineData("0081", 8_000_000)]
    [InlineData("0081", 1_000_000)]
    [InlineData("00800100", 1_000_000)]
    public void A_flood_of_tiny_items_is_refused_in_bounded_memory(string item, int count)
    {
        byte[] one = Hex.Parse(item), input = [.. Hex.Parse($"{Implicit}08{Common}03{count:x6}"), .. new byte[count * one.Length]];
        for (int at = input.Length - one.Length; count-- > 0; at -= one.Length)
        {
            one.CopyTo(input, at);
        }

        long before = GC.GetAllocatedBytesForCurrentThread();
        var error = Assert.Throws<CoerException>(() => Certificate.Decode(input));

        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 128 << 20);
        Assert.Contains($"more than {CoerReader.MaxValues} values", error.Reason, StringComparison.Ordinal);
    }

    [Fact]
    public void A_huge_list_is_labelled_only_in_part()
    {
        var list = Primitives.ListOf(BaseSchema.Id3);
        var items = new HashedId3[60_000];
        var root = list.Describe("list", "Ids.", items);

        Assert.Equal((FieldKind.Omitted, "10001"), (root.Children[^1].Kind, root.Children[^1].Value));
        Invariants.Hold(list.Encode(items), () => list.Encode(items), () => root);
    }

    private static void Check(Func<object> decode, int offset, string path, string reason)
    {
        var error = Assert.Throws<CoerException>(decode);

        Assert.Contains(reason, error.Message, StringComparison.Ordinal);
        Assert.EndsWith(path, error.Path, StringComparison.Ordinal);
        Assert.Equal(offset, error.Offset);
    }
}
