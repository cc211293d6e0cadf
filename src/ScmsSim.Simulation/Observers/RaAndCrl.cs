namespace ScmsSim.Simulation.Observers;

/// <summary>
/// The RA saw whose requests the MA asked about, and a CRL then flags as many devices. The RA takes the entries to stand in the
/// order of their first periods, and within one period in the order of the questions.
/// </summary>
internal sealed class RaAndCrl() : Observer("raAndCrl", "RA and the CRL", Members.Ra | Members.Crl)
{
    public override string Attempt => "the MA's questions against the CRL";

    public override IEnumerable<Claim> Conclude(Aftermath aftermath)
    {
        string[] names = [.. aftermath.Enquiries.OrderBy(slot => slot.Index.I).Select(slot => slot.Device.DeviceName)];
        foreach (var (number, heard) in aftermath.Air.Index())
        {
            if (aftermath.Crls.EntryOf(heard.Period, heard.LinkageValue) is { } entry && entry < names.Length)
            {
                yield return new Claim.Naming(number, names[entry]);
            }
        }
    }
}
