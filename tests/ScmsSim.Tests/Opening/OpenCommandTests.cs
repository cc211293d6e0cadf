using System.IO.Compression;
using System.Security.Cryptography;
using System.Text.Json;
using ScmsSim.Ieee1609.Structures;
using ScmsSim.Tests.Certificates;

namespace ScmsSim.Tests.Opening;

public sealed class OpenCommandTests(RunFolder run) : IClassFixture<RunFolder>, IDisposable
{
    private readonly TempFolder _folder = new();

    private string Provisioning => run["devices/car-1/provisioning"];

    private string Zip => Directory.GetFiles(Provisioning, "*_258.zip").Single();

    private string[] Keys => Flags("signing.key", "signing.expansion", "encryption.key", "encryption.expansion");

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void A_zip_that_version_1_1_wrote_opens_to_the_files_that_it_wrote()
    {
        var json = Cli.Run(
            "open", Fixtures.Download("provisioning"), "--issuer", Fixtures.Download("aca.cert"), "--out", _folder["out"], "--json").Json();

        Assert.Equal((3, 3), (json.Number("total"), json.Number("opened")));
        Assert.Equal(FilesIn(Fixtures.Download("opened")), FilesIn(_folder["out"]));
    }

    [Theory]
    [InlineData("original", "implicit", "nistP256", "ieee")]
    [InlineData("original", "explicit", "brainpoolP256r1", "kmac128")]
    [InlineData("unified", "implicit", "brainpoolP256r1", "hmac-sha256")]
    [InlineData("unified", "explicit", "nistP256", "ieee")]
    [InlineData("compactUnified", "implicit", "nistP256", "cmac-aes128")]
    [InlineData("compactUnified", "explicit", "nistP256", "ieee")]
    public void A_runs_zips_open_to_the_runs_own_files(string variant, string kind, string curve, string kdf)
    {
        using var other = new RunFolder(Pseudonyms.Scenario(variant, kind, $"\"curve\": \"{curve}\", \"kdf\": \"{kdf}\""));

        var result = Cli.Run("open", other["devices/car-3/provisioning"], "--issuer", other["pki/aca.cert"], "--kdf", kdf, "--out",
            _folder["out"], "--json");
        var json = result.Json();

        Assert.Equal((12, 12, variant, kind, curve),
            (json.Number("total"), json.Number("opened"), json.Text("variant"), json.Text("type"), json.Text("curve")));
        Assert.Equal(FilesIn(other["devices/car-3"]), FilesIn(_folder["out"]));
        Assert.DoesNotContain(File.ReadAllText(_folder["out/258_0.key"]).Trim(), result.Output, StringComparison.Ordinal);
    }

    [Fact]
    public void One_response_opens_by_its_name_or_by_its_indices()
    {
        byte[] response = Entry("258_2");

        Assert.Equal(2, Open(_folder.Write("258_2", response)).Json().At("certificates")[0].Number("j"));
        Assert.Equal(1, Open(_folder.Write("pasted.txt", Convert.ToHexString(response)), "--i", "600", "--j", "2").Json().Number("opened"));
        Open(_folder["pasted.txt"]).IsRefused("--i and --j");
        Open(Zip, "--i", "1", "--j", "2").IsRefused("for one response");
    }

    [Fact]
    public void Each_bad_file_costs_only_itself_and_nothing_leaves_the_folder()
    {
        byte[] forged = Entry("258_1");
        forged[^1] ^= 1;
        byte[] unsigned = ((SignedData)Ieee1609Dot2Data.Decode(Entry("258_2"))).UnsecuredPayload!.Value.ToArray();
        Directory.CreateDirectory(_folder["in"]);
        _folder.Write("in/broken.zip", File.ReadAllBytes(Zip)[..500]);
        _folder.Write("in/A-258.ZIP", Zipped(
            ("../../258_3", Entry("258_3")), ("258_1", forged), ("258_2", unsigned), ("258_4", Entry("258_0")[..99]),
            ("258_5", new byte[20 << 20]),
            ("258_6", [1, 0x80, 0]), ("../evil", [1]), ("258_0", Entry("258_0"))));

        var json = Open(_folder["in"], "--out", _folder["out"]).Json(1);

        Assert.Collection(
            json.At("certificates").EnumerateArray().Select(line => line.At("problem").GetString() ?? "opened"),
            [.. ((string[])["opened", "signature is not valid", "not signed", "opened", "does not decode", "limit of 64 KiB", "CAMP",
                "zip is damaged"])
                .Select(words => (Action<string>)(problem => Assert.Contains(words, problem, StringComparison.Ordinal)))]);
        Assert.Equal(["in", "out"], _folder.Entries);
        Assert.Equal(
            ["258_0.cert", "258_0.key", "258_3.cert", "258_3.key"], Directory.GetFiles(_folder["out"]).Select(Path.GetFileName).Order());
    }

    [Theory]
    [InlineData("other-purpose-key", "encryption.key", "encryption.expansion", "signing.key", "signing.expansion")]
    [InlineData("other-purpose-key", "signing.key", "encryption.expansion", "encryption.key", "signing.expansion")]
    [InlineData("other-purpose-key", "encryption.key", "signing.expansion", "signing.key", "encryption.expansion")]
    [InlineData("other-purpose-key", "encryption.key", "encryption.expansion")]
    [InlineData(null, "signing.key", "signing.expansion")]
    [InlineData(null, "enrollment.key", "signing.expansion", "encryption.key", "encryption.expansion")]
    public void Keys_in_the_wrong_place_are_named(string? id, params string[] files)
    {
        var json = Cli.Run(["open", Zip, .. Flags(files), "--out", _folder["out"], "--json"]).Json(1);

        Assert.Equal(id, json.At("diagnosis").ValueKind == JsonValueKind.Null ? null : json.Text("diagnosis.id"));
        Assert.Equal((0, 0), (json.Number("opened"), _folder.Entries.Length));
    }

    [Fact]
    public void The_mistakes_of_check_are_named_too()
    {
        string shifted = _folder.Write("a.zip", Zipped(("258_0", Entry("258_1")), ("258_1", Entry("258_2"))));
        string inDecimal = _folder.Write("b.zip", Zipped(("600_1", Entry("258_1"))));

        Assert.Equal("kdf-ieee", Open(Zip, "--kdf", "hmac-sha256").Json(1).Text("diagnosis.id"));
        Assert.Equal("j-plus-one", Open(shifted).Json(1).Text("diagnosis.id"));
        Assert.Equal("decimal-names", Open(inDecimal).Json(1).Text("diagnosis.id"));
    }

    [Fact]
    public void The_signer_must_be_a_given_issuer_or_descend_from_one()
    {
        Assert.Equal(4, Open(Zip, "--issuer", run["pki/root.cert"]).Json().Number("opened"));
        Assert.Equal("wrong-issuer", Open(Zip, "--issuer", run["pki/eca.cert"]).Json(1).Text("diagnosis.id"));
        Assert.Contains("came from the download itself", Open(Zip).Json().At("notes")[0].GetString(), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("tamperedResponse", "original", "signature is not valid")]
    [InlineData("raSwapsKey", "compactUnified", "does not fit the certificate")]
    public void What_a_simulated_device_rejects_does_not_open(string fault, string variant, string problem)
    {
        using var other =
            new RunFolder(Pseudonyms.Scenario(variant, more: $"\"faults\": [\"{fault}\"], \"expect\": {{ \"rejected\": 60 }}"));

        var json = Cli.Run("open", other["devices/car-1"], "--issuer", other["pki"], "--json").Json(1);

        Assert.Equal((12, 0), (json.Number("total"), json.Number("opened")));
        Assert.Contains(problem, json.At("certificates")[0].Text("problem"), StringComparison.Ordinal);
    }

    [Fact]
    public void What_is_no_download_is_refused()
    {
        Open(run["pki"]).IsRefused("holds no response", "aca.cert");
        Open(_folder.Write("a.zip", "text")).IsRefused("zip is damaged");
        Cli.Run("open", Zip).IsRefused("--private-key and --expansion-key");
        Cli.Run(["open", Zip, .. Keys[..6]]).IsRefused("Give both --encryption-private-key");
    }

    [Fact]
    public void Half_an_index_and_a_key_of_the_wrong_kind_or_curve_are_named()
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var foreign = new Org.BouncyCastle.Asn1.Sec.ECPrivateKeyStructure(
            256, Org.BouncyCastle.Math.BigInteger.Two, Org.BouncyCastle.Asn1.TeleTrust.TeleTrusTObjectIdentifiers.BrainpoolP256R1);
        ProcessResult OpenWith(string file) => Cli.Run(["open", Zip, "--private-key", file, .. Keys[2..4]]);

        Open(Zip, "--i", "1").IsRefused("Give both --i and --j");
        OpenWith(_folder.Write("public.pem", key.ExportSubjectPublicKeyInfoPem())).IsRefused("is a public key");
        Assert.Contains("brainpoolP256r1", OpenWith(_folder.Write("a.der", foreign.GetDerEncoded())).Printed(1), StringComparison.Ordinal);
    }

    private static string[] FilesIn(string folder) =>
        [.. Directory.GetFiles(folder).Order(StringComparer.Ordinal)
            .Select(path => $"{Path.GetFileName(path)} {Convert.ToHexString(File.ReadAllBytes(path))}")];

    private static byte[] Zipped(params (string Name, byte[] Content)[] files)
    {
        using var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            foreach (var (name, content) in files)
            {
                using var entry = zip.CreateEntry(name).Open();
                entry.Write(content);
            }
        }

        return bytes.ToArray();
    }

    private string[] Flags(params string[] files) =>
    [
        .. files.Zip((string[])["--private-key", "--expansion-key", "--encryption-private-key", "--encryption-expansion-key"])
            .SelectMany(pair => (string[])[pair.Second, Path.Combine(Provisioning, pair.First)]),
    ];

    private byte[] Entry(string name)
    {
        using var zip = ZipFile.OpenRead(Zip);
        using var bytes = new MemoryStream();
        zip.GetEntry(name)!.Open().CopyTo(bytes);
        return bytes.ToArray();
    }

    private ProcessResult Open(string download, params string[] options) => Cli.Run(["open", download, .. Keys, "--json", .. options]);
}
