using ScmsSim.Crypto.Butterfly;

namespace ScmsSim.Ieee1609.Structures;

/// <summary>The variant of butterfly keys that a device asks for, and its keys for that variant.</summary>
public abstract record AdditionalParams
{
    /// <summary>Two caterpillar keys, each with an expansion key.</summary>
    public sealed record Original(
        ButterflyExpansion SigningExpansion, PublicEncryptionKey EncryptionKey, ButterflyExpansion EncryptionExpansion)
        : AdditionalParams;

    /// <summary>One caterpillar key for both signing and encryption.</summary>
    public sealed record Unified(ButterflyExpansion Expansion) : AdditionalParams;

    /// <summary>As <see cref="Unified"/>, with responses that the ACA does not sign.</summary>
    public sealed record CompactUnified(ButterflyExpansion Expansion) : AdditionalParams;

    /// <summary>The alternative <c>encryptionKey</c>: no butterfly keys, only a key to encrypt the response to.</summary>
    public sealed record EncryptionOnly(PublicEncryptionKey Key) : AdditionalParams;

    /// <inheritdoc cref="IUnknownAlternative"/>
    public sealed record Unknown(int Tag, Octets Content) : AdditionalParams, IUnknownAlternative;
}

/// <summary>The key of the expansion function.</summary>
public abstract record ButterflyExpansion
{
    /// <summary>A 16-byte key.</summary>
    public sealed record Aes128(ExpansionKey Key) : ButterflyExpansion;

    /// <inheritdoc cref="IUnknownAlternative"/>
    public sealed record Unknown(int Tag, Octets Content) : ButterflyExpansion, IUnknownAlternative;
}

/// <summary>RaAcaCertRequestFlags.</summary>
[Flags]
public enum RaAcaCertRequestOptions : byte
{
    /// <summary>No bit is set.</summary>
    None = 0,

    /// <summary>The certificate is explicit and its key is a cocoon key, so the ACA must add its own randomness.</summary>
    ButterflyExplicit = 0x80,

    /// <summary>The variant is compact unified.</summary>
    Cubk = 0x40,
}

/// <summary>The two halves of a certificate's linkage value, which the RA passes on but cannot read.</summary>
public sealed record LinkageInfo(EncryptedIndividualPlv EncPlv1, EncryptedIndividualPlv EncPlv2) : ExtensibleSequence;

/// <summary>A pre-linkage value that a linkage authority encrypted for the ACA.</summary>
public sealed record EncryptedIndividualPlv(ushort LaId, Ieee1609Dot2Data EncPlv);

/// <summary>An <see cref="AcaEeCertResponse"/> on its way to the device.</summary>
public abstract record AcaResponse
{
    /// <summary>Unprotected.</summary>
    public sealed record Plain(Ieee1609Dot2Data Spdu) : AcaResponse;

    /// <summary>The alternative <c>private</c>: encrypted, then signed by the ACA.</summary>
    public sealed record EncryptedSigned(Ieee1609Dot2Data Spdu) : AcaResponse;

    /// <summary>Encrypted only, for the compact unified variant.</summary>
    public sealed record Cubk(Ieee1609Dot2Data Spdu) : AcaResponse;

    /// <inheritdoc cref="IUnknownAlternative"/>
    public sealed record Unknown(int Tag, Octets Content) : AcaResponse, IUnknownAlternative;
}
