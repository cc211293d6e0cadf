namespace ScmsSim.Simulation.Observers;

/// <summary>Whoever has the CRLs groups the pseudonyms that one entry flags.</summary>
internal sealed class CrlHolder() : Observer("crlHolder", "CRL holder", Members.Crl)
{
    public override string Attempt => "the values that its seeds give";

    public override IEnumerable<Claim> Conclude(Aftermath aftermath)
    {
        foreach (var (number, heard) in aftermath.Air.Index())
        {
            if (aftermath.Crls.EntryOf(heard.Period, heard.LinkageValue) is { } entry)
            {
                yield return new Claim.Grouping(number, (ulong)entry);
            }
        }
    }
}
