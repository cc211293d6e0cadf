using ScmsSim.Crypto.Curves;
using ScmsSim.Crypto.Schemes;
using ScmsSim.Ieee1609.Security;
using ScmsSim.Ieee1609.Structures;
using ScmsSim.Simulation.Primitives;

namespace ScmsSim.Simulation.Parties;

/// <summary>What a receiver makes of the CRLs that it has got: every linkage value that their seeds lead to.</summary>
internal sealed class RevocationList(Curve curve, Certificate root)
{
    private readonly Dictionary<(int Period, LinkageValue Value), int> _entries = [];

    /// <summary>The seeds reached so far. A later CRL repeats a device with seeds that are among them.</summary>
    private readonly HashSet<LinkageSeed> _reached = [];
    private int _devices;

    /// <summary>A certificate does not show its j, so every j is tried.</summary>
    public static IEnumerable<LinkageValue> LinkageValues(LinkageSeed first, LinkageSeed second, int count) =>
        Enumerable.Range(0, count).Select(j => first.PreLinkageValue((uint)j).Xor(second.PreLinkageValue((uint)j)));

    /// <summary>Checks a CRL's signer and signature, and steps its seeds through every period that it covers.</summary>
    public void Add(byte[] message)
    {
        var signed = Wire.Message<SignedData>(message);
        var signer = signed?.Signer.Certificate();
        ProtocolException.Unless(
            signer?.ToBeSigned.AppPermissions?.Any(permission => permission.Psid == Psid.Crl) == true, "A CRL's signer may not sign CRLs.");
        using var authority = KnownSigner.UnderRoot(curve, signer!, root);
        var crl = authority.Signed(signed!) ? Wire.Crl(signed!.UnsecuredPayload) : null;
        ProtocolException.Unless(crl is not null, "A CRL's signature is wrong.");
        foreach (var device in crl.RevokedDevices().Where(device => !_reached.Contains(device.Seed1)))
        {
            var (first, second, entry) = (device.Seed1, device.Seed2, _devices++);
            for (int period = device.IRev; period <= device.IMax; period++, first = first.Advance(1), second = second.Advance(1))
            {
                _reached.Add(first);
                foreach (var value in LinkageValues(first, second, device.JMax))
                {
                    _entries[(period, value)] = entry;
                }
            }
        }
    }

    /// <summary>Which of the listed devices a pseudonym belongs to, counted from 0, or null where it is not revoked.</summary>
    public int? EntryOf(ushort period, LinkageValue value) => _entries.TryGetValue((period, value), out int entry) ? entry : null;
}
