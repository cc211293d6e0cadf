using ScmsSim.Crypto.Curves;
using ScmsSim.Crypto.Schemes;
using ScmsSim.Ieee1609.Security;
using ScmsSim.Ieee1609.Structures;

namespace ScmsSim.Ieee1609.Tests;

/// <summary>COER, signing input, hashed ids, ECQV and encryption, against bytes that the product did not make.</summary>
public sealed class KnownAnswerTests
{
    private const byte RootKey = 0x01;
    private const byte EphemeralKey = 0x11;
    private const byte EncryptionKey = 0x21;
    private const byte RequestKey = 0x41;
    private const byte IssuersNonce = 0x61;
    private static readonly Time32 Start = new(700_000_000);
    private static readonly byte[] Payload = "brake"u8.ToArray();

    public static TheoryData<string> Curves => [.. Curve.All.Select(curve => curve.Name)];

    [Theory]
    [MemberData(nameof(Curves))]
    public void A_self_signed_certificate_has_the_known_bytes_and_ids(string name)
    {
        var known = KnownAnswers.On(name);
        var curve = known.Curve;
        var content = Content(new CertificateId.Name("root"), VerificationKeyIndicator.ForKey(curve, Public(curve, RootKey))) with
        {
            EncryptionKey = PublicEncryptionKey.From(curve, Public(curve, EncryptionKey)),
        };

        var root = content.Sign(null, curve, Key(curve, RootKey));

        Assert.Equal(Hex.Parse(known.Root), root.Encode());
        Assert.Equal(known.RootId, root.HashedId8.ToString());
        Assert.Equal(known.RootId[^6..], root.HashedId3.ToString());
    }

    [Theory]
    [MemberData(nameof(Curves))]
    public void An_implicit_certificate_has_the_known_bytes_and_key(string name)
    {
        var known = KnownAnswers.On(name);
        var curve = known.Curve;
        var root = Decode(known.Root);
        var id = new CertificateId.LinkageData(600, new LinkageValue(Counting.From(0x80, 9)));
        var point = curve.Add(Public(curve, RequestKey), Public(curve, IssuersNonce));
        var content = Content(id, VerificationKeyIndicator.ForReconstruction(point));

        var e = content.EcqvHash(root, curve);
        var r = Ecqv.PrivateKeyContribution(curve, e, Key(curve, IssuersNonce), Key(curve, RootKey));
        var key = Ecqv.ReconstructPrivateKey(curve, e, Key(curve, RequestKey), r);

        Assert.Equal(Hex.Parse(known.Pseudonym), content.AsImplicit(root).Encode());
        Assert.Equal(Hex.Parse(known.PseudonymKey), key.Reveal());
    }

    [Theory]
    [MemberData(nameof(Curves))]
    public void A_signed_message_has_the_known_digest_and_bytes_and_verifies(string name)
    {
        var known = KnownAnswers.On(name);
        var pseudonym = Decode(known.Pseudonym);
        var key = known.Curve.ParsePrivateKey(Hex.Parse(known.PseudonymKey));
        var content = ToBeSignedData.Of(Payload, new(Psid.SafetyMessage, Start.ToTime64()));

        var verdict = Verifier.Verify(Ieee1609Dot2Data.Decode(Hex.Parse(known.Message)), [Decode(known.Root)]);

        Assert.Equal(Hex.Parse(known.MessageDigest), content.Digest(pseudonym));
        Assert.Equal(Hex.Parse(known.Message), content.Sign(pseudonym, known.Curve, key).Encode());
        Assert.Equal(SignatureStatus.Valid, verdict.Status);
    }

    [Theory]
    [MemberData(nameof(Curves))]
    public void An_encrypted_message_has_the_known_bytes_and_decrypts(string name)
    {
        var known = KnownAnswers.On(name);

        EncryptsTo(known.ToCertificate, Recipient.Of(Decode(known.Root)));
        EncryptsTo(known.ToBareKey, Recipient.Of(known.Curve, Public(known.Curve, EncryptionKey)));
    }

    // Made like the other answers, on brainpoolP384r1 and nistP384.
    [Theory]
    [InlineData(
        "1473acf48555281d",
        "8003008101108104726f6f74000000000029b927008400a901010001208082318278083585d7bc642b9899c0547604dac754db56d69ba822"
        + "c40d79ba4a33e61d6486869b012305179fd4b2cac97e66cffa8261800839c7dd4518c3bfba98ee42e8c549a50f48c21b9ca4af4eb6ea0672"
        + "dfa65634de9f26b117e05fc79875daec79458035469fb54edcf836e5ab999ba31ff9a8ed07542f9e9df2f9fd562b44962e9a5468f88c7df7"
        + "b4c6810747bc2ef6d127ce70")]
    [InlineData(
        "509a9e82d992b108",
        "8003008101108104726f6f74000000000029b927008400a9010100012080833183c76f2283dda95cd49b0ed9e733d2904474e37216f124e1"
        + "3d2c9ab4cf01021c49ad9cabb3d0b97499aef2f0ab313fa028836180aac21da6bc95adad1fb96159b48325082572a4a266f47e7e48a84034"
        + "f7c45ff077a4bcbbebda7b0687e657aac27226a1ce2ff9c7a54699d17e7d7c75bb93b62889a8a541555a38e2d8a0c9e3d41d38487bd50a65"
        + "d1fe89fb04d12a9f3f87623f")]
    public void A_root_of_384_bits_verifies_and_has_the_known_id(string id, string certificate)
    {
        var root = Decode(certificate);

        Assert.Equal(id, root.HashedId8.ToString());
        Assert.Equal(SignatureStatus.Valid, Verifier.Verify(root, []).Status);
    }

    // From `openssl dgst -sm3`.
    [Fact]
    public void SM3_gives_the_known_hash() => Assert.Equal(
        Hex.Parse("66c7f0f462eeedd9d1f2d46bdc10e4e24167c4875cf2f7a2297da02b8f4ba8e0"), Hashing.Hash(HashAlgorithm.Sm3, "abc"u8));

    private static Certificate Decode(string hex) => Certificate.Decode(Hex.Parse(hex));

    private static Scalar Key(Curve curve, byte first) => curve.ParsePrivateKey(Counting.From(first, 32));

    private static Point Public(Curve curve, byte first) => curve.MultiplyBase(Key(curve, first));

    private static ToBeSignedCertificate Content(CertificateId id, VerificationKeyIndicator key) => new()
    {
        Id = id,
        ValidityPeriod = new(Start, new(169, DurationUnit.Hours)),
        AppPermissions = [new(Psid.SafetyMessage)],
        VerifyKeyIndicator = key,
    };

    private static void EncryptsTo(string expected, Recipient recipient)
    {
        var curve = recipient.Curve;
        var sent = recipient.Encrypt(Key(curve, EphemeralKey), Counting.From(0, 16), Counting.From(0x40, 12), Payload);
        var received = (EncryptedData)Ieee1609Dot2Data.Decode(Hex.Parse(expected));

        Assert.Equal(Hex.Parse(expected), sent.Encode());
        Assert.Equal(Payload, recipient.Decrypt(received, Key(curve, EncryptionKey)));
    }
}
