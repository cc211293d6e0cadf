using ScmsSim.Ieee1609.Coer;
using ScmsSim.Ieee1609.Structures;
using static ScmsSim.Ieee1609.Coer.Primitives;
using static ScmsSim.Ieee1609.Schema.BaseSchema;

namespace ScmsSim.Ieee1609.Schema;

/// <summary>The points, keys and signatures of the module Ieee1609Dot2BaseTypes.</summary>
internal static class KeySchema
{
    public static readonly Codec<CurvePoint> Point256 = Point(256);
    public static readonly Codec<CurvePoint> Key256 = Key(256);

    public static readonly Codec<PublicKey> VerificationKey = new Choice<PublicKey>()
        .On("ecdsaNistP256", CurveId.NistP256, 256)
        .On("ecdsaBrainpoolP256r1", CurveId.BrainpoolP256r1, 256)
        .Extensible((tag, content) => new PublicKey.Unknown(tag, content))
        .On("ecdsaBrainpoolP384r1", CurveId.BrainpoolP384r1, 384)
        .On("ecdsaNistP384", CurveId.NistP384, 384)
        .On("ecsigSm2", CurveId.Sm2, 256);

    public static readonly Codec<PublicKey> BaseEncryptionKey = new Choice<PublicKey>()
        .On("eciesNistP256", CurveId.NistP256, 256)
        .On("eciesBrainpoolP256r1", CurveId.BrainpoolP256r1, 256)
        .Extensible((tag, content) => new PublicKey.Unknown(tag, content))
        .On("ecencSm2", CurveId.Sm2, 256);

    public static readonly Codec<PublicEncryptionKey> PublicEncryptionKey = new Sequence<PublicEncryptionKey>(s => new(
        s.Field("supportedSymmAlg", x => x.SupportedSymmAlg, Cipher, "The cipher to encrypt the data with."),
        s.Field("publicKey", x => x.PublicKey, BaseEncryptionKey, "The key to encrypt that cipher's key to.")));

    public static readonly Codec<SymmetricEncryptionKey> SymmetricKey = new Choice<SymmetricEncryptionKey>()
        .For(SymmAlgorithm.Aes128Ccm)
        .Extensible((tag, content) => new SymmetricEncryptionKey.Unknown(tag, content))
        .For(SymmAlgorithm.Sm4Ccm);

    public static readonly Codec<EncryptionKey> EncryptionKey = new Choice<EncryptionKey>()
        .Case("public", PublicEncryptionKey)
        .Case("symmetric", SymmetricKey);

    public static readonly Codec<Signature> Signature = new Choice<Signature>()
        .On("ecdsaNistP256Signature", CurveId.NistP256, 256)
        .On("ecdsaBrainpoolP256r1Signature", CurveId.BrainpoolP256r1, 256)
        .Extensible((tag, content) => new Signature.Unknown(tag, content))
        .On("ecdsaBrainpoolP384r1Signature", CurveId.BrainpoolP384r1, 384)
        .On("ecdsaNistP384Signature", CurveId.NistP384, 384)
        .Case("sm2Signature", new Sequence<Signature.Sm2>(s => new(
            s.Field("rSig", x => x.R, Bytes32, "The first half of the signature."),
            s.Field("sSig", x => x.S, Bytes32, "The second half of the signature."))));

    private static Codec<CurvePoint> Key(int bits) => Point(bits).HashedAs(point => point.Compress());

    private static Choice<CurvePoint> Point(int bits)
    {
        var coordinate = OctetString(bits / 8);
        return new Choice<CurvePoint>()
            .Case("x-only", coordinate, x => new CurvePoint.XOnly(x), point => point.X)
            .Case("fill", new CurvePoint.Fill())
            .Case("compressed-y-0", Compressed(false), point => !point.YIsOdd, "The point's x coordinate; its y is the even one.")
            .Case("compressed-y-1", Compressed(true), point => point.YIsOdd, "The point's x coordinate; its y is the odd one.")
            .Case($"uncompressedP{bits}", new Sequence<CurvePoint.Uncompressed>(s => new(
                s.Field("x", point => point.X, coordinate, "The point's x coordinate."),
                s.Field("y", point => point.Y, coordinate, "The point's y coordinate."))));

        Codec<CurvePoint.Compressed> Compressed(bool odd) => coordinate.As(x => new CurvePoint.Compressed(odd, x), point => point.X);
    }

    private static Choice<PublicKey> On(this Choice<PublicKey> choice, string name, CurveId curve, int bits) =>
        choice.Case(name, Key(bits), point => new PublicKey.Ecc(curve, point), key => key.Point, key => key.Curve == curve);

    private static Choice<Signature> On(this Choice<Signature> choice, string name, CurveId curve, int bits)
    {
        var r = Point(bits).HashedAs(point => point.DropY());
        var scalar = OctetString(bits / 8);
        var pair = new Sequence<Signature.Ecdsa>(s => new(
            curve,
            s.Field("rSig", x => x.R, r, "r of ECDSA: the x coordinate of the signer's one-time point."),
            s.Field("sSig", x => x.S, scalar, "s of ECDSA, which ties r to the digest and the private key.")));
        return choice.Case(name, pair, signature => signature.Curve == curve);
    }

    private static Choice<SymmetricEncryptionKey> For(this Choice<SymmetricEncryptionKey> choice, SymmAlgorithm cipher) =>
        choice.Case(
            NameOf(cipher), Bytes16, key => new SymmetricEncryptionKey.Ccm(cipher, key), x => x.Key, x => x.Algorithm == cipher);
}
