using ScmsSim.Crypto.Curves;

namespace ScmsSim.Crypto.Butterfly;

/// <summary>What a cocoon key is for. Each purpose has its own prefix in the KDF's context.</summary>
public enum Purpose
{
    /// <summary>The key that becomes a certificate's verification key.</summary>
    Signing,

    /// <summary>The key that the ACA encrypts its response to.</summary>
    Encryption,
}

/// <summary>Names one cocoon key of a caterpillar key.</summary>
/// <param name="I">The iValue: the period, a week in the US.</param>
/// <param name="J">The jValue: the key's number within the period.</param>
public readonly record struct KeyIndex(uint I, uint J);

/// <summary>The private key a, which never leaves the device.</summary>
/// <param name="Value">The scalar.</param>
public readonly record struct CaterpillarPrivateKey(Scalar Value);

/// <summary>The public key A = a·G, which the device sends to the RA.</summary>
/// <param name="Value">The point.</param>
public readonly record struct CaterpillarPublicKey(Point Value);

/// <summary>The value f: the KDF's output mod n.</summary>
/// <param name="Value">The scalar.</param>
public readonly record struct ExpansionValue(Scalar Value);

/// <summary>The private key b = a + f. It is zero, and useless, when f = −a.</summary>
/// <param name="Value">The scalar.</param>
public readonly record struct CocoonPrivateKey(Scalar Value);

/// <summary>The public key B = A + f·G. It is the point at infinity when b is zero.</summary>
/// <param name="Value">The point.</param>
public readonly record struct CocoonPublicKey(Point Value);

/// <summary>The private key of a pseudonym certificate: b with the ACA's randomness mixed in.</summary>
/// <param name="Value">The scalar.</param>
public readonly record struct ButterflyPrivateKey(Scalar Value);
