using ScmsSim.Crypto.Butterfly;
using ScmsSim.Crypto.Curves;
using ScmsSim.Ieee1609.Structures;
using ScmsSim.Simulation;

namespace ScmsSim.Inspection.Opening;

/// <summary>What became of one item of a download. It has a problem exactly when it has no key.</summary>
internal sealed record Opened(string Source, KeyIndex? Index)
{
    public Certificate? Certificate { get; init; }

    public Point? PublicKey { get; init; }

    public ButterflyPrivateKey? PrivateKey { get; init; }

    public Curve? Curve { get; init; }

    /// <summary>Known once a response has been decrypted.</summary>
    public Variant? Variant { get; init; }

    public string? Problem { get; init; }

    /// <summary>The problem's cause, where that is plain from this item alone.</summary>
    public Diagnosis? Cause { get; init; }

    /// <summary>Where the problem is a key that does not fit: what the right one would do.</summary>
    public Misfit? Misfit { get; init; }

    public string? Note { get; init; }
}

/// <summary>A step that failed for want of the right cocoon private key, and a test of any other candidate.</summary>
/// <param name="Curve">The curve of the key.</param>
/// <param name="Index">Its i and j.</param>
/// <param name="IsForDecryption">Whether it must decrypt the response; else it must lead to the certified key.</param>
/// <param name="Fits">Whether a candidate does so.</param>
internal sealed record Misfit(Curve Curve, KeyIndex Index, bool IsForDecryption, Func<Scalar, bool> Fits);
