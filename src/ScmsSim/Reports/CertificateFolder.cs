using System.Text;
using ScmsSim.Output;
using ScmsSim.Simulation.Parties;
using ScmsSim.Simulation.Running;
using ScmsSim.Simulation.Text;

namespace ScmsSim.Reports;

/// <summary>Writes <c>--out</c>: the authorities' certificates, each device's pseudonyms, the CRLs and a capture of the messages.</summary>
/// <param name="folder">The folder to fill.</param>
/// <param name="shownName">Its name in errors.</param>
/// <param name="start">The time of the capture's first frame.</param>
/// <param name="withPrivateKeys">Whether each pseudonym gets a key file.</param>
internal sealed class CertificateFolder(string folder, string shownName, DateTimeOffset start, bool withPrivateKeys)
    : ICertificateSink, IDisposable
{
    private readonly MemoryStream _frames = new();
    private FileStream? _capture;

    private PcapWriter Pcap => field ??= new(_frames, start);

    public void Write(PublicPki pki)
    {
        foreach (var (name, certificate) in new[] { ("root", pki.Root), ("eca", pki.Eca), ("ra", pki.Ra), ("aca", pki.Aca) })
        {
            Save(Path.Combine("pki", $"{name}.cert"), certificate.Encode());
        }
    }

    public void Write(IReadOnlyList<Member> cohort) => Capture(cohort.Select(member => member.EncryptedRequest));

    public void Write(Batch batch, CancellationToken cancellation)
    {
        foreach (var (device, (index, certificate, key), _) in batch.Air)
        {
            cancellation.ThrowIfCancellationRequested();
            string stem = Path.Combine("devices", device.Name, $"{index.I:x}_{index.J:x}");
            Save($"{stem}.cert", certificate.Encode());
            if (withPrivateKeys)
            {
                Save($"{stem}.key", Encoding.ASCII.GetBytes($"{Format.Hex(key.Value.Reveal())}\n"), secret: true);
            }
        }

        Capture(
        [
            .. batch.Journeys.Select(journey => journey.Request.Message),
            .. batch.Journeys.Select(journey => journey.Response),
            .. batch.Journeys.Select(journey => journey.Delivery.Message),
            .. batch.Air.Select(broadcast => broadcast.Message),
        ]);
    }

    public void Write(IReadOnlyList<PublishedCrl> crls)
    {
        foreach (var crl in crls)
        {
            Save(crl == crls[^1] ? "crl.spdu" : $"crl-{crl.Period:x}.spdu", crl.Message);
        }

        Capture(crls.Select(crl => crl.Message).Where(message => message.Length <= PcapWriter.LongestMessage));
    }

    public void Dispose()
    {
        _capture?.Dispose();
        _frames.Dispose();
    }

    private void Capture(IEnumerable<byte[]> messages) => Attempt("messages.pcap", path =>
    {
        foreach (byte[] message in messages)
        {
            Pcap.Write(message);
        }

        _frames.WriteTo(_capture ??= OutputFiles.CreateNew(path, secret: false));
        _frames.SetLength(0);
    });

    private void Save(string name, byte[] content, bool secret = false) => Attempt(name, path =>
    {
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        using var file = OutputFiles.CreateNew(path, secret);
        file.Write(content);
    });

    private void Attempt(string name, Action<string> write) =>
        FileErrors.WhileWriting(Path.Combine(shownName, name), () => write(Path.Combine(folder, name)));
}
