using System.Text.Json;
using ScmsSim.Ieee1609.Security;
using ScmsSim.Ieee1609.Structures;
using ScmsSim.Input;
using static ScmsSim.Tests.Inspecting.Specimens;

namespace ScmsSim.Tests.Inspecting;

/// <summary>What lies inside a file: plaintexts, trust lists, and the certificates that serve as issuers.</summary>
public sealed class InsideTests(RunFolder run) : IClassFixture<RunFolder>, IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void A_key_opens_a_request_and_its_signature_is_checked()
    {
        string[] line = ["inspect", run["devices/car-1/provisioning/request.spdu"], "--json", "--key"];

        var json = Cli.Run([.. line, run["pki/ra-encryption.key"], "--issuer", run["pki"]]).Json();

        Assert.Equal("valid", json.Text("signature"));
        Assert.Contains(
            File.ReadAllText(run["devices/car-1/provisioning/signing.expansion"]).Trim(), json.Text("plaintext"), StringComparison.Ordinal);
        Assert.Contains("Pass that with --issuer", Cli.Run([.. line, run["pki/ra-encryption.key"]]).Json(1).Text("decryptionFailure"),
            StringComparison.Ordinal);
        Assert.Contains("does not open", Cli.Run([.. line, run["pki/ra.key"], "--issuer", run["pki"]]).Json(1).Text("decryptionFailure"),
            StringComparison.Ordinal);
    }

    [Fact]
    public void A_shared_key_opens_its_message() => Assert.Equal(
        "aabb",
        Inspect(new PreSharedKey(new byte[16]).Encrypt(new byte[12], [0xaa, 0xbb]).Encode(), "--key", new string('0', 32), "--json").Json()
            .Text("plaintext"));

    [Fact]
    public void Another_implementations_request_decrypts_to_its_published_plaintext()
    {
        var keys = JsonElement.Parse(File.ReadAllText(Sample("keys.json")));

        var json = Cli.Run("inspect", Sample("escrypt-request-encrypted.spdu"), "--issuer", Sample("escrypt-ra.cert"), "--key",
            keys.Text("escrypt.encryptionPrivate.ra"), "--json").Json();

        Assert.Equal(Convert.ToHexStringLower(File.ReadAllBytes(Sample("escrypt-request-signed.spdu"))), json.Text("plaintext"));
    }

    [Theory]
    [InlineData("lg-status.spdu", "signedData.tbsData.payload.data.content.unsecuredData.ScmsPdu.content.cert.infoStatus.caCcf", "")]
    [InlineData("lg-chain-file.spdu", "unsecuredData.ScmsPdu.content.cert.certificateChain.others", "signatures[2] valid")]
    [InlineData("lg-composite-crl.spdu", "unsecuredData.ScmsPdu.content.cert.compositeCrl.crl", "crl[0] invalid")]
    public void Another_implementations_management_files_decode(string file, string path, string inner)
    {
        var json = JsonElement.Parse(Cli.Run("inspect", Sample(file), "--json").Output, new() { MaxDepth = 256 });
        var message = Ieee1609Dot2Data.Decode(File.ReadAllBytes(Sample(file)));
        var payload = (message as UnsecuredData)?.Payload ?? ((SignedData)message).UnsecuredPayload!.Value;

        Assert.NotEqual(JsonValueKind.String, json.At($"fields.content.{path}").ValueKind);
        Assert.Contains(inner, Inner(json), StringComparison.Ordinal);
        Assert.Equal(inner.Length == 0, json.At("inner").GetArrayLength() == 0);
        Assert.Equal(payload.Span, ScmsPdu.Decode(payload.Span).Encode());
    }

    [Fact]
    public void ETSIs_trust_list_is_named() =>
        Assert.Contains("a trust list of ETSI TS 102 941", Cli.Run("inspect", Sample("eu-ectl.spdu")).Printed(), StringComparison.Ordinal);

    [Theory]
    [InlineData(1, "unsigned[0] valid, signatures[0] valid, others[0] valid", 0)]
    [InlineData(2, "unsigned[0] valid, signatures[0] invalid, others[0] valid", 1)]
    public void An_electors_signature_must_be_for_its_own_trust_list(ushort approved, string inner, int status) =>
        Assert.Equal(inner, Inner(Inspect(ChainFile(approved), "--json").Json(status)));

    [Fact]
    public void A_bare_PDU_is_decoded() => Assert.Equal(
        "a.zip", Inspect(new EeRaDownloadRequest(default, "a.zip").Encode(), "--json").Json()
            .Text("fields.content.ee-ra.eeRaDownloadRequest.filename"));

    [Fact]
    public void An_issuer_may_be_a_folder_joined_certificates_or_a_chain_file()
    {
        byte[] message = Signed.ByDigest().Encode();
        byte[] other = Content("other").Sign(null, P256, Key).Encode();
        Directory.CreateDirectory(_folder["certs"]);
        _folder.Write("certs/notes.txt", "not a certificate");
        _folder.Write("certs/root.pem", Convert.ToBase64String(Root.Encode()));
        string[] issuers = [_folder["certs"], _folder.Write("joined", [.. other, .. Root.Encode()]), _folder.Write("chain", ChainFile(1))];

        Assert.All(issuers, issuer => Assert.Equal("valid", Inspect(message, "--issuer", issuer, "--json").Json().Text("signature")));
    }

    [Theory]
    [InlineData("two-certs.bin")]
    [InlineData("two-certs.pem")]
    public void Both_of_two_joined_certificates_count(string file) =>
        Assert.Equal(["b3e41975334302df", "e8e3823920bf7794"],
            FileOrFolder.ReadCertificates(Fixtures.Input($"inspect/{file}"), Cli.Silent).Select(one => $"{one}"));

    private static string Sample(string name) => Requires.SharedFile("samples", name);

    private static string Inner(JsonElement json) =>
        string.Join(", ", json.At("inner").EnumerateArray().Select(inner => $"{inner.Text("field")} {inner.Text("signature")}"));

    private static byte[] ChainFile(ushort approvedNumber)
    {
        var list = new FullIeeeTbsCtl(new byte[8], 1, default, [], [], [Root.Hash], []);
        byte[] hash = System.Security.Cryptography.SHA384.HashData((list with { SequenceNumber = approvedNumber }).Encode());
        var approval = ToBeSignedData.Of(new ToBeSignedCtlSignature(new byte[8], 1, 1, hash).Encode(), new(Psid.ScmsManagement));
        var signedList = new UnsecuredData(new MultiSignedCtl(list, [Root], [approval.Sign(Root, P256, Key).ByDigest()]).Encode());
        return new UnsecuredData(new CertificateChain(signedList, [Content("below").Sign(Root, P256, Key)]).Encode()).Encode();
    }
}
