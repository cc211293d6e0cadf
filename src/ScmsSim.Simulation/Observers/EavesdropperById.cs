using ScmsSim.Simulation.Parties;

namespace ScmsSim.Simulation.Observers;

/// <summary>Groups messages by their temporary id. It has only four bytes, so in a large run a few meet by chance.</summary>
internal sealed class EavesdropperById(int pseudonyms) : Observer("eavesdropper", "eavesdropper", Members.None)
{
    private readonly Repeats _repeats = new(pseudonyms);

    public override string Attempt => "temporary ids";

    public override IEnumerable<Claim> Watch(Evidence evidence)
    {
        foreach (var (number, sighting) in evidence.Air)
        {
            if (sighting.Message.UnsecuredPayload is { Length: >= OnBoardUnit.TemporaryIdLength } body)
            {
                _repeats.Note(number, Repeats.TraitOf(body.Span[..OnBoardUnit.TemporaryIdLength]));
            }
        }

        return [];
    }

    public override IEnumerable<Claim> Conclude(Aftermath aftermath) => _repeats.Groups();
}
