using ScmsSim.Crypto.Butterfly;
using ScmsSim.Crypto.Curves;
using ScmsSim.Ieee1609.Structures;
using ScmsSim.Inspection.Opening;

namespace ScmsSim.Inspection;

/// <summary>What became of one certificate's file in a download. It holds no private key, so that no report can show one.</summary>
public sealed class OpenedFile
{
    internal OpenedFile(Opened opened)
    {
        Name = opened.Source;
        Index = opened.Index;
        HashedId8 = opened.Certificate?.HashedId8;
        PublicKey = opened.PublicKey;
        Problem = opened.Problem;
    }

    /// <summary>Its path, through any zip that holds it.</summary>
    public string Name { get; }

    /// <summary>Its i and j, or null where it is a zip that cannot be read.</summary>
    public KeyIndex? Index { get; }

    /// <summary>Its certificate's id, if it opened that far.</summary>
    public HashedId8? HashedId8 { get; }

    /// <summary>The key that its certificate certifies, if it opened that far.</summary>
    public Point? PublicKey { get; }

    /// <summary>Why it does not open, or null where it does and its key fits.</summary>
    public string? Problem { get; }
}
