using ScmsSim.Crypto.Curves;
using ScmsSim.Crypto.Schemes;
using ScmsSim.Ieee1609.Coer;
using ScmsSim.Ieee1609.Schema;
using ScmsSim.Ieee1609.Structures;

namespace ScmsSim.Ieee1609.Tests;

/// <summary>Bytes worked out from X.696 and the modules, mostly where other implementations have slipped.</summary>
public class EncodingTests
{
    private static readonly Examples Pki = Examples.P256;

    [Fact]
    public void A_default_is_left_out() => Check("00 81", PermissionSchema.Group, new(new SubjectPermissions.All()));

    [Fact]
    public void A_chain_range_of_minus_one_is_one_byte() =>
        Check("40 81 01ff", PermissionSchema.Group, new(new SubjectPermissions.All(), ChainLengthRange: -1));

    [Theory]
    [InlineData(0, "01 00")]
    [InlineData(255, "01 ff")]
    [InlineData(256, "02 0100")]
    [InlineData(ulong.MaxValue, "08 ffffffffffffffff")]
    public void A_psid_takes_the_fewest_bytes(ulong psid, string hex) => Check(hex, BaseSchema.Application, psid);

    [Theory]
    [InlineData(127, "01 7f")]
    [InlineData(128, "02 0080")]
    [InlineData(-128, "01 80")]
    [InlineData(-129, "02 ff7f")]
    [InlineData(long.MinValue, "08 8000000000000000")]
    public void A_signed_integer_keeps_its_sign_bit(long value, string hex) => Check(hex, Primitives.Integer, value);

    [Theory]
    [InlineData(127, "7f")]
    [InlineData(128, "81 80")]
    [InlineData(256, "82 0100")]
    [InlineData(65536, "83 010000")]
    public void A_length_takes_its_shortest_form(int length, string hex) =>
        Check(hex + new string('0', 2 * length), Primitives.Opaque, new byte[length]);

    [Fact]
    public void A_null_addition_is_an_empty_open_type() => Check("80 020780 00", MessageSchema.Payload, new(null, Omitted: true));

    [Fact]
    public void A_binary_id_has_a_length() =>
        Check("82 01 aa", CertificateSchema.Id, new CertificateId.BinaryId(new byte[] { 0xaa }));

    [Fact]
    public void The_expiry_time_is_the_third_bit_of_the_header() =>
        Check("20 0120 0000000000000005", MessageSchema.Header, new(32, ExpiryTime: new(5)));

    [Theory]
    [InlineData(4, "84 01 aa")]
    [InlineData(63, "bf3f 01 aa")]
    [InlineData(128, "bf8100 01 aa")]
    public void An_unknown_alternative_is_kept(int tag, string hex) =>
        Check(hex, CertificateSchema.Id, new CertificateId.Unknown(tag, new byte[] { 0xaa }));

    [Fact]
    public void Each_group_of_a_linked_crl_has_a_preamble()
    {
        var seeds = (new LinkageSeed(0x0a0b, Enumerable.Repeat((byte)0x11, 16).ToArray()), new LinkageSeed(0x0c0d, new byte[16]));
        var crl = new CrlContents(1, new(2), new(3), new(4), new(), LinkedCrl.Create(600, 20, 603, [seeds]));

        Assert.Equal(
            Hex.Parse("01 0001 0000000000000002 00000003 00000004 00 82 40 0258 00 0101 00 14 0101 00 0a0b 0c0d 0101 00 025b 0101 00"
                + new string('1', 32) + new string('0', 32)),
            crl.Encode());
    }

    [Fact]
    public void A_crl_lists_its_devices_with_their_seeds_stepped_to_its_period()
    {
        RevokedDevice[] devices =
        [
            new(602, 20, 700, Examples.Seed(1), Examples.Seed(2)),
            new(600, 20, 650, Examples.Seed(1, "other"), Examples.Seed(2, "other")),
            new(602, 5, 700, Examples.Seed(3), Examples.Seed(4)),
        ];
        var stepped = devices[1] with { IRev = 602, Seed1 = devices[1].Seed1.Advance(2), Seed2 = devices[1].Seed2.Advance(2) };

        Assert.Equal(
            [devices[0], stepped, devices[2]], CrlContents.Decode(Pki.Crl(LinkedCrl.Create(602, devices)).Encode()).RevokedDevices());
        Assert.Throws<ArgumentOutOfRangeException>(() => LinkedCrl.Create(601, devices));
    }

    [Fact]
    public void Leading_zeros_stay()
    {
        byte[] small = [.. new byte[31], 1];
        string hex = Convert.ToHexString(small);
        Check($"80 80 {hex} {hex}", KeySchema.Signature, Signature.From(Pki.Curve, new(small, small)));

        // The x coordinate of 379·G begins with a zero byte.
        var point = Pki.Curve.MultiplyBase(Pki.Curve.ParseScalar([.. new byte[30], 0x01, 0x7b]));
        byte[] encoded = KeySchema.Point256.Encode(CurvePoint.From(point));
        Assert.Equal((33, 0), (encoded.Length, encoded[1]));
        Assert.Equal(point, KeySchema.Point256.Decode("point", encoded).ToPoint(Curve.NistP256));
    }

    [Fact]
    public void The_flags_are_the_first_of_four_additions() =>
        Assert.Equal(Hex.Parse("020480 0180"), CertificateSchema.ToBeSigned.Encode(Pki.Aca.ToBeSigned)[^5..]);

    [Theory]
    [InlineData("020780 0180", 1, 0)]
    [InlineData("020284 0180 02abcd", 6, 1)]
    [InlineData("03078080 0180 00", 9, 1)]
    public void The_additions_of_another_edition_are_kept(string additions, int bitmapLength, int unknown)
    {
        byte[] bytes = [.. CertificateSchema.ToBeSigned.Encode(Pki.Aca.ToBeSigned)[..^5], .. Hex.Parse(additions)];
        var decoded = CertificateSchema.ToBeSigned.Decode("toBeSigned", bytes);

        Assert.Equal(CertificateTraits.UsesCubk, decoded.Flags);
        Assert.Equal((bitmapLength, unknown), (decoded.Extensions!.BitmapLength, decoded.Extensions.Contents.Count));
        Assert.Equal(bytes, CertificateSchema.ToBeSigned.Encode(decoded));
    }

    [Theory]
    [InlineData(0, "02 87 80 40 02")]
    [InlineData(2, "02 83 80 60 02")]
    [InlineData(4, "02 83 81 00 02")]
    [InlineData(9, "02 80 80 40 02")]
    public void A_pdu_begins_with_its_interface_and_kind(int example, string hex) =>
        Assert.Equal(Hex.Parse(hex), Pki.Pdus()[example].Encode()[..5]);

    [Fact]
    public void A_value_outside_its_type_is_not_encoded()
    {
        Assert.Throws<InvalidOperationException>(new AcaEeCertResponse(default, Pki.Pseudonym, new byte[31]).Encode);
        Assert.Throws<InvalidOperationException>(
            new Certificate(CertificateType.Explicit, Pki.Aca.Issuer, Pki.Aca.ToBeSigned, null).Encode);
        Assert.Throws<InvalidOperationException>(new Ieee1609Dot2Data.Unknown(0, default).Encode);
    }

    [Fact]
    public void A_secret_field_is_not_printed() =>
        Assert.DoesNotContain(Convert.ToHexStringLower(Examples.Bytes("r", 32)), Pki.Pdus()[9].ToString(), StringComparison.Ordinal);

    [Theory]
    [InlineData("2004-01-01T00:00:00Z", 0)]
    [InlineData("2015-01-06T09:00:00Z", 347_619_603)]
    [InlineData("2016-12-31T23:59:59Z", 1_483_228_799 - 1_072_915_200 + 4)]
    [InlineData("2017-01-01T00:00:00Z", 1_483_228_800 - 1_072_915_200 + 5)]
    public void Time_counts_leap_seconds(string utc, uint seconds)
    {
        var time = DateTimeOffset.Parse(utc, System.Globalization.CultureInfo.InvariantCulture);

        Assert.Equal(seconds, Time32.From(time).Seconds);
        Assert.Equal(time, new Time32(seconds).ToUtc());
    }

    [Fact]
    public void Time_has_ends()
    {
        var week = new ValidityPeriod(new(10), new(169, DurationUnit.Hours));

        Assert.Null(new Time64(ulong.MaxValue).ToUtc());
        Assert.Equal(347_619_603 + (6526 * 604_800L), Time32.OfUsPeriod(6526).Seconds);
        Assert.Throws<OverflowException>(() => Time32.OfUsPeriod(6527));
        Assert.Equal(
            [false, true, true, false], new uint[] { 9, 10, 608_409, 608_410 }.Select(at => week.Contains(new Time32(at).ToTime64())));
    }

    private static void Check<T>(string hex, Codec<T> codec, T value)
    {
        Assert.Equal(Hex.Parse(hex), codec.Encode(value));
        Assert.Equal(value, codec.Decode("value", Hex.Parse(hex)));
    }
}

internal static class Hex
{
    public static byte[] Parse(string text) => Convert.FromHexString(text.Replace(" ", "", StringComparison.Ordinal));
}
