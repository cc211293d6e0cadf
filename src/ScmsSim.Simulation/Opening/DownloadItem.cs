using ScmsSim.Crypto.Butterfly;
using ScmsSim.Crypto.Curves;
using ScmsSim.Crypto.Kdfs;
using ScmsSim.Simulation.Checking;

namespace ScmsSim.Simulation.Opening;

/// <summary>One certificate's share of a download.</summary>
internal abstract record DownloadItem(string Source, KeyIndex? Index)
{
    /// <summary>The ACA's response as a device gets it.</summary>
    public sealed record Response(string Source, KeyIndex? Index, byte[] Message) : DownloadItem(Source, Index);

    /// <summary>A certificate that a vendor has already decrypted, with the ACA's share of its key.</summary>
    public sealed record Bundled(string Source, KeyIndex? Index, byte[] Certificate, byte[] Share) : DownloadItem(Source, Index);

    public sealed record Unreadable(string Source, KeyIndex? Index, string Problem) : DownloadItem(Source, Index);
}

/// <summary>A caterpillar private key, whose curve only the download tells, and its expansion key.</summary>
internal sealed record CaterpillarSecret(byte[] PrivateKey, ExpansionKey ExpansionKey, Curve? StatedCurve);

/// <summary>What a device keeps to open its downloads. Only the original variant has keys for encryption.</summary>
internal sealed record DeviceKeys(CaterpillarSecret Signing, CaterpillarSecret? Encryption, Kdf Kdf)
{
    public Recipe RecipeFor(CaterpillarSecret secret, Purpose purpose, Curve curve) =>
        new(Caterpillar.Of(curve, curve.Reduce(secret.PrivateKey)), secret.ExpansionKey, Kdf, purpose);
}
