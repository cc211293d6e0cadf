namespace ScmsSim.Simulation.Observers;

/// <summary>The linkage authorities find each pseudonym's chain, and the RA says whose that is. The ACA is not needed.</summary>
internal sealed class RaAndBothLas() : Observer("raAndBothLas", "RA and both LAs", Members.Ra | Members.BothLas)
{
    public override string Attempt => "naming the chains of paired halves";

    public override IEnumerable<Claim> Watch(Evidence evidence) => RaAndLa.Name(BothLas.Recognise(evidence), evidence);
}
