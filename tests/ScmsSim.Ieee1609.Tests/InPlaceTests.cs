using ScmsSim.Ieee1609.Security;
using ScmsSim.Ieee1609.Structures;

namespace ScmsSim.Ieee1609.Tests;

/// <summary>A value that was decoded in place reuses its bytes, but only where they are what encoding would give.</summary>
public sealed class InPlaceTests
{
    private static readonly Examples Pki = Examples.P256;

    [Fact]
    public void A_changed_copy_is_encoded_anew()
    {
        var header = InPlace(Pki.Message).TbsData.HeaderInfo;
        var changed = Pki.Message.TbsData with { HeaderInfo = header with { Psid = 7, GenerationTime = null } };

        Assert.Equal("400380056272616b65" + "000107", Convert.ToHexStringLower(changed.EncodeForSigning()));
    }

    [Fact]
    public void The_bytes_are_no_part_of_the_value()
    {
        var header = InPlace(Pki.Message).TbsData.HeaderInfo;

        Assert.Equal(Pki.Message.TbsData.HeaderInfo, header);
        Assert.Equal(Pki.Message.TbsData.HeaderInfo.GetHashCode(), header.GetHashCode());
    }

    [Fact]
    public void An_uncompressed_key_is_sent_as_it_came_and_hashed_compressed()
    {
        var sent = SignedBy(Uncompressed());
        var read = InPlace(sent);

        Assert.Equal(sent.Encode(), read.Encode());
        Assert.Equal(Compressed().Hash, read.Signer.Certificate()!.Hash);
    }

    [Fact]
    public void So_is_one_in_an_expected_certificate_that_was_stepped_over()
    {
        var signer = Uncompressed();
        var outer = ToBeSignedData.Of(SignedBy(signer), new(Psid.SafetyMessage)).Sign(signer, Pki.Curve, Pki.Key("device"));

        Assert.Equal(outer.TbsData.EncodeForSigning(), InPlace(outer, signer).TbsData.EncodeForSigning());
    }

    private static SignedData InPlace(SignedData message, Certificate? signer = null) =>
        (SignedData)Ieee1609Dot2Data.DecodeInPlace(message.Encode(), signer);

    private static SignedData SignedBy(Certificate signer) => Pki.Message.TbsData.Sign(signer, Pki.Curve, Pki.Key("device"));

    private static Certificate Compressed() => Pki.Template("device").Sign(Pki.Root, Pki.Curve, Pki.Key("root"));

    private static Certificate Uncompressed()
    {
        byte[] point = Pki.Public("device").ToUncompressed();
        var key = new PublicKey.Ecc(CurveId.NistP256, new CurvePoint.Uncompressed(point[1..33], point[33..]));
        var content = Pki.Template("device") with { VerifyKeyIndicator = new VerificationKeyIndicator.VerificationKey(key) };
        return content.Sign(Pki.Root, Pki.Curve, Pki.Key("root"));
    }
}
