using System.Buffers.Binary;
using System.Runtime.InteropServices;
using ScmsSim.Ieee1609.Structures;

namespace ScmsSim.Simulation.Observers;

/// <summary>Groups pseudonyms that share a linkage value, a certified point or a signature's r, anywhere in the run.</summary>
internal sealed class Eavesdropper() : Observer("eavesdropper", "eavesdropper", Members.None)
{
    private readonly List<ulong> _traits = [];
    private readonly List<int> _pseudonyms = [];

    public override string Attempt => "repeated values in certificates, signatures";

    public override IEnumerable<Claim> Watch(Evidence evidence)
    {
        foreach (var (number, sighting) in evidence.Air)
        {
            Note(number, sighting.LinkageValue.ToBytes());
            Note(number, sighting.Sender.CertifiedPoint.ToCompressed());
            if (sighting.Message.Signature is Signature.Ecdsa { R: CurvePoint.XOnly r })
            {
                Note(number, r.X.Span);
            }
        }

        return [];
    }

    public override IEnumerable<Claim> Conclude(Aftermath aftermath)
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
