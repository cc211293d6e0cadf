namespace ScmsSim.Simulation;

/// <summary>The variants of butterfly keys in IEEE 1609.2.1.</summary>
public enum Variant
{
    /// <summary>One caterpillar key for signing, and another for the ACA to encrypt to.</summary>
    Original,

    /// <summary>One caterpillar key for both.</summary>
    Unified,

    /// <summary>One caterpillar key, and responses that the ACA does not sign.</summary>
    CompactUnified,
}

/// <summary>What becomes of the cocoon keys.</summary>
public enum CertificateKind
{
    /// <summary>Nothing: the run ends when they are checked.</summary>
    None,

    /// <summary>Certificates that hold a reconstruction value (ECQV).</summary>
    Implicit,

    /// <summary>Certificates that hold a public key and the ACA's signature.</summary>
    Explicit,
}

/// <summary>What does a run's arithmetic. Both give the same bytes.</summary>
public enum EngineKind
{
    /// <summary>Many keys at once, in the processor's vector lanes.</summary>
    Fast,

    /// <summary>BouncyCastle, which is the reference.</summary>
    BouncyCastle,
}
