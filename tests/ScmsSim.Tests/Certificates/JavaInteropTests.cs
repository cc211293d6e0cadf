using ScmsSim.Ieee1609.Structures;

namespace ScmsSim.Tests.Certificates;

[Needs(Need.Programs)]
public sealed class JavaInteropTests
{
    private static readonly string[] Jars = ["/usr/share/java/bcutil.jar", "/usr/share/java/bcprov.jar"];

    [Fact]
    public void BouncyCastle_for_Java_round_trips_certificates_requests_and_messages()
    {
        string java = Requires.Program("java");
        Requires.That(Jars.All(File.Exists), "Debian's libbcutil-java is not installed.");
        using var folder = new TempFolder();
        string[] lines =
        [
            .. from curve in new[] { "nistP256", "brainpoolP256r1" }
               from mode in Pseudonyms.Modes
               from line in Lines(new Provisioned(Pseudonyms.Scenario(mode.Data.Item1, mode.Data.Item2, $"\"curve\": \"{curve}\"")))
               select line,
        ];
        folder.Write("input.txt", string.Join('\n', lines));

        var result = ExternalProcess.Run(new System.Diagnostics.ProcessStartInfo(
            java,
            ["-cp", string.Join(':', Jars), Repository.PathOf("tests", "ScmsSim.Tests", "Certificates", "RoundTrip.java"), "input.txt"])
        {
            WorkingDirectory = folder.Root,
        });

        Assert.Equal(lines, result.Printed().Split('\n', StringSplitOptions.RemoveEmptyEntries));
    }

    private static IEnumerable<string> Lines(Provisioned run)
    {
        var (pki, journey, member) = (run.Deployment.Authorities.Pki, run.Journey, run.Journey.Member);

        // Version 1.72 drops the flags, which only a compact ACA's certificate has.
        Certificate[] certificates = [pki.Root, pki.Eca, pki.Ra, pki.Aca, member.Registration.Enrollment, journey.Issued.Certificate];
        byte[][] messages =
        [
            member.EncryptedRequest, member.Request.ToData().Encode(), journey.Request.Message, journey.Delivery.Message,
            journey.Broadcast!.Message, run.Deployment.Revoke([journey]).Crls[0].Message,
        ];

        // The first three bytes of the PDU are its version and two tags.
        return certificates.Where(one => one.ToBeSigned.Flags is null).Select(one => Line("certificate", one.Encode()))
            .Append(Line("request", member.Request.TbsRequest.Encode()[3..]))
            .Concat(messages.Select(message => Line("message", message)));
    }

    private static string Line(string kind, byte[] bytes) => $"{kind} {Convert.ToHexStringLower(bytes)}";
}
