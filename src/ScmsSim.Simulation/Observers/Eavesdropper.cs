using ScmsSim.Ieee1609.Structures;

namespace ScmsSim.Simulation.Observers;

/// <summary>Groups pseudonyms that share a linkage value, a certified point or a signature's r.</summary>
internal sealed class Eavesdropper(int pseudonyms) : Observer("eavesdropper", "eavesdropper", Members.None)
{
    private readonly Repeats _repeats = new(3 * pseudonyms);

    public override string Attempt => "repeated values";

    public override IEnumerable<Claim> Watch(Evidence evidence)
    {
        foreach (var (number, sighting) in evidence.Air)
        {
            _repeats.Note(number, Repeats.TraitOf(sighting.LinkageValue.ToBytes()));
            _repeats.Note(number, Repeats.TraitOf(sighting.Sender.CertifiedPoint));
            if (sighting.Message.Signature is Signature.Ecdsa { R: CurvePoint.XOnly r })
            {
                _repeats.Note(number, Repeats.TraitOf(r.X.Span));
            }
        }

        return [];
    }

    public override IEnumerable<Claim> Conclude(Aftermath aftermath) => _repeats.Groups();
}
