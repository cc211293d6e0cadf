using ScmsSim.Ieee1609.Security;
using ScmsSim.Ieee1609.Structures;
using ScmsSim.Simulation;
using ScmsSim.Simulation.Flows;
using ScmsSim.Simulation.KeyTypes;
using ScmsSim.Simulation.Parties;
using ScmsSim.Simulation.Scenarios;

namespace ScmsSim.Reports;

/// <summary>Writes each device's provisioning folder: what it sent to the RA, and the zips that it would download.</summary>
internal sealed class ProvisioningFiles(FolderWriter folder, Scenario scenario, bool withPrivateKeys)
{
    /// <summary>The RA's shuffle scatters a period's responses over a whole pool.</summary>
    private readonly Dictionary<(Member Member, uint Period), List<Delivery>> _waiting = [];

    public void WriteRequest(Member member)
    {
        folder.Save(PathOf(member, "enrollment.cert"), member.Registration.Enrollment.Encode());
        folder.Save(PathOf(member, "request.spdu"), member.EncryptedRequest);
        if (!withPrivateKeys)
        {
            return;
        }

        var car = member.Unit.Car;
        folder.SaveKey(PathOf(member, "enrollment.key"), member.Unit.RevealEnrollmentKey().Reveal());
        foreach (var purpose in scenario.Purposes)
        {
            string name = Vocabularies.Purposes.NameOf(purpose);
            folder.SaveKey(PathOf(member, $"{name}.key"), car.PrivateKey(purpose).OnCurve().Reveal());
            folder.SaveKey(PathOf(member, $"{name}.expansion"), car.Request[purpose].ExpansionKey.Reveal());
        }
    }

    public void Add(Journey journey)
    {
        var key = (journey.Member, journey.Index.I);
        _waiting.TryAdd(key, []);
        _waiting[key].Add(journey.Delivery);
    }

    public void WriteDownloads(CancellationToken cancellation)
    {
        foreach (var ((member, period), deliveries) in _waiting)
        {
            cancellation.ThrowIfCancellationRequested();
            var request = Hashing.Id(member.EncryptedRequest);
            folder.Save(PathOf(member, $"{request}_{period:x}.zip"), Zip(request, period, deliveries));
        }

        _waiting.Clear();
    }

    private static string PathOf(Member member, string name) => Path.Combine("devices", member.Device.Name, "provisioning", name);

    private byte[] Zip(HashedId8 request, uint period, List<Delivery> deliveries)
    {
        var info = new RaEeCertInfo(Policy.Of(scenario).Now, (ushort)period, request, NextDlTime: Policy.StartOf(period));
        List<(string, byte[])> entries = [($"{period:x}.info", new UnsecuredData(info.Encode()).Encode())];
        foreach (var delivery in deliveries.OrderBy(delivery => delivery.Index.J))
        {
            entries.Add((FolderWriter.NameOf(delivery.Index), delivery.Message));
        }

        return PlainZip.Of(entries);
    }
}
