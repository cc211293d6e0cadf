using ScmsSim.Crypto.Schemes;
using ScmsSim.Ieee1609.Rules;
using ScmsSim.Ieee1609.Structures;
using ScmsSim.Simulation.Primitives;
using static ScmsSim.Ieee1609.Rules.Checks;

namespace ScmsSim.Simulation.Parties;

/// <summary>What a receiver makes of the CRLs that it has got: every linkage value that their seeds lead to.</summary>
internal sealed class RevocationList(TrustStore trust)
{
    private readonly Dictionary<(int Period, LinkageValue Value), int> _entries = [];

    /// <summary>The seeds reached so far. A later CRL repeats a device with seeds that are among them.</summary>
    private readonly HashSet<LinkageSeed> _reached = [];
    private int _devices;

    /// <summary>A certificate does not show its j, so every j is tried.</summary>
    public static IEnumerable<LinkageValue> LinkageValues(LinkageSeed first, LinkageSeed second, int count) =>
        Enumerable.Range(0, count).Select(j => first.PreLinkageValue((uint)j).Xor(second.PreLinkageValue((uint)j)));

    /// <summary>A CRL, which carries its signer's certificate.</summary>
    public async Task Add(byte[] message)
    {
        var signed = Wire.Message<SignedData>(message);
        var certificate = SpduRules.SignerOf(signed.Signer);
        var signer = await trust.Root.Vouch(certificate);
        Require(await signer.Signed(signed), "The signature on the CRL is wrong.");

        var crl = Wire.Crl(SpduRules.PayloadOf(signed, Psid.Crl));
        Require(certificate.ToBeSigned.MaySignCrls(crl.CrlSeries), "The CRL's signer may not sign this series for its issuer.");
        Require(crl.CrlCraca == trust.Root.Certificate.HashedId8, "The CRL is not in the name of its signer's issuer.");
        Require(crl.CrlSeries == Policy.CrlSeries, "The CRL is not of the series that pseudonyms name.");
        Require(crl.NextCrl.Seconds > crl.IssueDate.Seconds, "The next CRL is not due after this one.");

        foreach (var device in crl.RevokedDevices())
        {
            if (!_reached.Contains(device.Seed1))
            {
                Unroll(device, entry: _devices++);
            }
        }
    }

    /// <summary>Which of the listed devices a pseudonym belongs to, counted from 0, or null where it is not revoked.</summary>
    public int? EntryOf(ushort period, LinkageValue value) => _entries.TryGetValue((period, value), out int entry) ? entry : null;

    /// <summary>Steps a device's seeds through every period that it is revoked for. Nobody can step them back.</summary>
    private void Unroll(RevokedDevice device, int entry)
    {
        var seed1 = device.Seed1;
        var seed2 = device.Seed2;
        for (int period = device.IRev; period <= device.IMax; period++)
        {
            _reached.Add(seed1);
            foreach (var value in LinkageValues(seed1, seed2, device.JMax))
            {
                _entries[(period, value)] = entry;
            }

            seed1 = seed1.Advance(1);
            seed2 = seed2.Advance(1);
        }
    }
}
