using ScmsSim.Crypto.Curves;
using ScmsSim.Simulation.Parties;

namespace ScmsSim.Simulation.Observers;

/// <summary>The guess of a zero expansion key, on the cocoon keys that the ACA is sent. A secret k is all that defeats it.</summary>
internal sealed class AcaByZeroKey(Policy policy, ICurveEngine engine) : Observer("aca", "ACA", Members.Aca)
{
    private readonly ZeroKeyGuess _guess = new(policy, engine);

    public override string Attempt => _guess.Description;

    public override bool IsSampling => _guess.IsWorthTrying;

    /// <summary>Whether it has tied requests together, heard or not.</summary>
    public bool TellsDevicesApart => _guess.Holds;

    public override IEnumerable<Claim> Watch(Evidence evidence) => _guess.Try(
        from issued in evidence.Issued
        select new Suspect(issued.Order.CocoonKey.Value, issued.Order.Period, evidence.NumberOf(issued.Order.LinkageValue)));
}
