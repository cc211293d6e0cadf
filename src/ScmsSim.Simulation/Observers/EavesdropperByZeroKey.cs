using ScmsSim.Crypto.Curves;
using ScmsSim.Simulation.Parties;

namespace ScmsSim.Simulation.Observers;

/// <summary>The guess of a zero expansion key, on the certified points. It needs an ACA that does not vary c as well.</summary>
internal sealed class EavesdropperByZeroKey(Policy policy, ICurveEngine engine) : Observer("eavesdropper", "eavesdropper", Members.None)
{
    private readonly ZeroKeyGuess _guess = new(policy, engine);

    public override string Attempt => _guess.Description;

    public override bool IsSampling => _guess.IsWorthTrying;

    public override IEnumerable<Claim> Watch(Evidence evidence) =>
        _guess.Try(evidence.Air.Select(heard => new Suspect(heard.Sighting.Sender.CertifiedPoint, heard.Sighting.Period, heard.Number)));
}
