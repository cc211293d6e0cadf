using ScmsSim.Crypto.Butterfly;

namespace ScmsSim.Inspection.Opening;

/// <summary>One certificate's share of a download.</summary>
internal abstract record DownloadItem(string Source, KeyIndex? Index)
{
    /// <summary>The ACA's response as a device gets it.</summary>
    public sealed record Response(string Source, KeyIndex? Index, byte[] Message) : DownloadItem(Source, Index);

    /// <summary>A certificate that a vendor has already decrypted, with the ACA's share of its key.</summary>
    public sealed record Bundled(string Source, KeyIndex? Index, byte[] Certificate, byte[] Share) : DownloadItem(Source, Index);

    public sealed record Unreadable(string Source, KeyIndex? Index, string Problem) : DownloadItem(Source, Index);
}
