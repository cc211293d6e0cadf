using Org.BouncyCastle.Crypto;
using Org.BouncyCastle.Crypto.Parameters;

namespace ScmsSim.Crypto.Macs;

/// <summary>A keyed BouncyCastle MAC whose tag has a fixed length.</summary>
internal sealed class BouncyCastleMac : KeyedMac
{
    private readonly IMac _mac;
    private readonly int _length;

    public BouncyCastleMac(IMac mac, ReadOnlySpan<byte> key)
    {
        mac.Init(new KeyParameter(key));
        _mac = mac;
        _length = mac.GetMacSize();
    }

    public override void Compute(ReadOnlySpan<byte> message, Span<byte> tag)
    {
        if (tag.IsEmpty || tag.Length > _length)
        {
            throw new ArgumentException($"The tag must be 1 to {_length} bytes, but {tag.Length} were asked for.");
        }

        Span<byte> full = stackalloc byte[_length];
        _mac.BlockUpdate(message);
        _mac.DoFinal(full);
        full[..tag.Length].CopyTo(tag);
    }
}
