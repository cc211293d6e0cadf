using System.Buffers.Binary;
using System.Runtime.InteropServices;
using ScmsSim.Ieee1609.Structures;
using ScmsSim.Simulation.Parties;

namespace ScmsSim.Simulation.Observers;

/// <summary>Groups pseudonyms that share a linkage value, a certified point or a signature's r, anywhere in the run.</summary>
internal sealed class Eavesdropper
{
    private readonly List<ulong> _traits = [];
    private readonly List<int> _pseudonyms = [];

    /// <summary>The point in a certificate, compressed: its key, or its reconstruction value.</summary>
    public static byte[] CertifiedPoint(Sighting sighting) =>
        (sighting.Certificate.ToBeSigned.VerifyKeyIndicator as VerificationKeyIndicator.ReconstructionValue)?.Point.ToSec1()
        ?? sighting.PublicKey.ToCompressed();

    public void Observe(IEnumerable<Heard> air)
    {
        foreach (var (number, sighting) in air)
        {
            Note(number, sighting.LinkageValue.ToBytes());
            Note(number, CertifiedPoint(sighting));
            if (sighting.Message.Signature is Signature.Ecdsa { R: CurvePoint.XOnly r })
            {
                Note(number, r.X.Span);
            }
        }
    }

    public IEnumerable<Claim> Conclude()
    {
        CollectionsMarshal.AsSpan(_traits).Sort(CollectionsMarshal.AsSpan(_pseudonyms));
        return Enumerable.Range(0, _traits.Count)
            .Where(k => (k > 0 && _traits[k - 1] == _traits[k]) || (k + 1 < _traits.Count && _traits[k + 1] == _traits[k]))
            .Select(k => new Claim(_pseudonyms[k], _traits[k]))
            .DistinctBy(claim => claim.Pseudonym);
    }

    /// <summary>Eight bytes of a value stand for it, so that ten million pseudonyms fit in memory.</summary>
    private void Note(int pseudonym, ReadOnlySpan<byte> value)
    {
        _traits.Add(BinaryPrimitives.ReadUInt64BigEndian(value[^8..]));
        _pseudonyms.Add(pseudonym);
    }
}
