using ScmsSim.Crypto.Butterfly;
using ScmsSim.Crypto.Curves;
using ScmsSim.Crypto.Schemes;
using ScmsSim.Ieee1609.Structures;

namespace ScmsSim.Simulation.Parties;

/// <summary>A request as the ACA has read it. Nothing in it names a device, j or f.</summary>
internal sealed record AcaOrder(
    HashedId8 Hash,
    ToBeSignedCertificate Content,
    ushort Period,
    CocoonPublicKey CocoonKey,
    Point ReplyKey,
    LinkageValue FirstHalf,
    LinkageValue SecondHalf)
{
    public LinkageValue LinkageValue => FirstHalf.Xor(SecondHalf);
}

/// <summary>The ACA's record of one certificate.</summary>
/// <param name="Order">What it was asked for.</param>
/// <param name="Randomness">c.</param>
/// <param name="Certificate">The pseudonym, which holds B + c·G.</param>
/// <param name="PrivateKeyInfo">r = e·c + d for an implicit certificate, c for an explicit one.</param>
internal sealed record Issuance(AcaOrder Order, Scalar Randomness, Certificate Certificate, Scalar PrivateKeyInfo);
