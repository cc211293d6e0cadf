using System.Security.Cryptography;
using ScmsSim.Crypto.Curves;
using ScmsSim.Ieee1609.Security;
using ScmsSim.Ieee1609.Structures;
using static ScmsSim.Tests.Certificates.Pseudonyms;

namespace ScmsSim.Tests.Certificates;

public sealed class OutFolderTests : IDisposable
{
    private const string Revocations = """ "revocations": [{ "device": "car-2", "fromI": 601 }, { "device": "car-4", "fromI": 602 }] """;
    private readonly TempFolder _folder = new();

    private string Out => _folder["out"];

    public void Dispose() => _folder.Dispose();

    [Theory]
    [MemberData(nameof(Modes), MemberType = typeof(Pseudonyms))]
    public void Each_written_key_belongs_to_its_certificate_under_the_written_root(string variant, string kind)
    {
        Run(Scenario(variant, kind), "--out", Out, "--with-private-keys").Json();
        Certificate[] issuers = [Read("pki/root.cert"), Read("pki/aca.cert")];

        Assert.All(
            ["root", "eca", "ra", "aca"],
            name => Assert.Equal(SignatureStatus.Valid, Verifier.Verify(Read($"pki/{name}.cert"), issuers).Status));
        Assert.Equal(120, Directory.GetDirectories(Path.Combine(Out, "devices")).SelectMany(Directory.GetFiles).Count());
        foreach (string stem in new[] { "devices/car-1/258_0", "devices/car-5/25a_3" })
        {
            string keyFile = Path.Combine(Out, $"{stem}.key");
            var key = Curve.NistP256.ParsePrivateKey(Convert.FromHexString(File.ReadAllText(keyFile).Trim()));
            Assert.Equal(
                Curve.NistP256.MultiplyBase(key), Verifier.Verify(Read($"{stem}.cert"), issuers).PublicKey!.ToPoint(Curve.NistP256));
            Assert.True(OperatingSystem.IsWindows() || File.GetUnixFileMode(keyFile) == (UnixFileMode.UserRead | UnixFileMode.UserWrite));
        }
    }

    [Fact]
    public void The_CRLs_seeds_give_the_written_linkage_values_by_dotnets_own_primitives()
    {
        Run(Scenario(more: Revocations), "--out", Out).Json();

        var first = Assert.Single(Crl("crl-259.spdu"));
        Assert.Equal(2, Crl("crl.spdu").Count);
        Assert.Equal((601, 4, 602), (first.IRev, first.JMax, first.IMax));
        byte[] expected = [.. Half(1, first.Seed1.Reveal()).Zip(Half(2, first.Seed2.Reveal()), (a, b) => (byte)(a ^ b))];
        Assert.Equal(expected, ((CertificateId.LinkageData)Read("devices/car-2/25a_3.cert").ToBeSigned.Id).LinkageValue.ToBytes());

        // One step of the seed, from 601 to 602, and then the value for j = 3.
        static IEnumerable<byte> Half(byte la, byte[] seed)
        {
            using var aes = Aes.Create();
            aes.Key = SHA256.HashData([0, la, .. seed, .. new byte[14]])[..16];
            byte[] m = [0, la, 0, 0, 0, 3, .. new byte[10]];
            return aes.EncryptEcb(m, PaddingMode.None).Zip(m, (a, b) => (byte)(a ^ b)).Take(9);
        }
    }

    [Fact]
    public void A_seed_gives_the_same_files_for_every_engine_and_thread_count()
    {
        const string Fleet = """
            { "seed": 3, "certificates": "explicit", "variant": "unified", "endEntities": 30, "iValues": { "count": 1 }, "revocations": [{ "device": "car-9" }] }
            """;
        Run(Fleet, "--out", _folder["a"], "--threads", "1").Json();
        Run(Fleet, "--out", _folder["b"], "--threads", "3", "--engine", "bouncycastle").Json();

        Assert.Equal(600 + (30 * 3) + 4 + 2, Contents("a").Count);
        Assert.Equal(Contents("a"), Contents("b"));

        List<string> Contents(string name) =>
            [.. Directory.GetFiles(_folder[name], "*", SearchOption.AllDirectories).Order(StringComparer.Ordinal)
            .Select(
                path => $"{Path.GetRelativePath(_folder[name], path)} {Convert.ToHexString(SHA256.HashData(File.ReadAllBytes(path)))}")];
    }

    [Fact]
    public void An_empty_folder_is_filled_and_one_with_files_is_left_alone()
    {
        Directory.CreateDirectory(Out);
        Run(Scenario(), "--out", Out).Json();
        byte[] capture = File.ReadAllBytes(Path.Combine(Out, "messages.pcap"));

        Run(Scenario("unified"), "--out", Out).IsRefused("not an empty folder");

        Assert.Equal(
            ["crl.spdu", "devices", "messages.pcap", "pki"],
            Directory.GetFileSystemEntries(Out).Select(Path.GetFileName).Order(StringComparer.Ordinal));
        Assert.Equal(capture, File.ReadAllBytes(Path.Combine(Out, "messages.pcap")));
        Assert.Empty(Crl("crl.spdu"));
        Assert.Empty(Directory.GetFiles(Out, "*.key", SearchOption.AllDirectories));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Other_outputs_may_lie_in_the_folder_but_replace_none_of_its_files(bool exists)
    {
        Directory.CreateDirectory(exists ? Out : _folder.Root);
        Run(Scenario(), "--out", Out, "--keys", Path.Combine(Out, "crl.spdu")).IsRefused("crl.spdu", "already");

        Run(Scenario(), "--out", Out, "--keys", Path.Combine(Out, "k.csv"), "--html", Path.Combine(Out, "r.html")).Json();

        Assert.Equal(121, File.ReadAllLines(Path.Combine(Out, "k.csv")).Length);
        Assert.Contains("</html>", File.ReadAllText(Path.Combine(Out, "r.html")), StringComparison.Ordinal);
        Assert.Equal(["out"], _folder.Entries);
    }

    [Theory]
    [Needs(Need.Programs)]
    [InlineData("original", "implicit", "nistP256")]
    [InlineData("unified", "explicit", "brainpoolP256r1")]
    [InlineData("compactUnified", "explicit", "nistP256")]
    public void Tshark_decodes_every_frame_and_finds_nothing_malformed(string variant, string kind, string curve)
    {
        string tshark = Requires.Program("tshark");
        Run(Scenario(variant, kind, $"{Revocations}, \"curve\": \"{curve}\""), "--out", Out).Json();

        var result = ExternalProcess.Run(
            tshark, "-n", "-r", Path.Combine(Out, "messages.pcap"), "-T", "fields", "-E", "occurrence=f",
            "-e", "ieee1609dot2.protocolVersion", "-e", "_ws.malformed", "-e", "_ws.expert", "-e", "ieee1609dot2.iCert");

        // A request from each device, four messages for each certificate, and two CRLs.
        string[] frames = result.Output.Split('\n', StringSplitOptions.RemoveEmptyEntries);
        Assert.Equal((0, 5 + (4 * 60) + 2), (result.Status, frames.Length));
        Assert.All(frames, frame => Assert.StartsWith("3\t\t\t", frame, StringComparison.Ordinal));
        Assert.Equal(20, frames.Count(frame => frame.EndsWith("\t602", StringComparison.Ordinal)));
    }

    [Fact]
    [Needs(Need.Programs)]
    public void Each_authority_keeps_one_address_and_no_device_uses_one_twice()
    {
        Run(Scenario(more: Revocations), "--out", Out).Json();

        string[] sources =
            ExternalProcess.Run(Requires.Program("tshark"), "-nr", Path.Combine(Out, "messages.pcap"), "-Tfields", "-eeth.src")
            .Output.Split('\n', StringSplitOptions.RemoveEmptyEntries);

        Assert.Equal(
            ["02:00:00:00:00:01 120", "02:00:00:00:00:02 60", "02:00:00:00:00:03 2"],
            sources.CountBy(source => source).Where(one => one.Value > 1).Select(one => $"{one.Key} {one.Value}"));
    }

    [Fact]
    public void A_zip_is_named_by_its_request_and_starts_with_its_info()
    {
        Run(Scenario(), "--out", Out, "--with-private-keys").Json();
        string folder = Path.Combine(Out, "devices", "car-2", "provisioning");
        string hash = Convert.ToHexStringLower(SHA256.HashData(File.ReadAllBytes(Path.Combine(folder, "request.spdu")))[^8..]);

        using var zip = System.IO.Compression.ZipFile.OpenRead(Path.Combine(folder, $"{hash}_25a.zip"));
        using var info = new MemoryStream();
        zip.Entries[0].Open().CopyTo(info);

        Assert.Equal(["25a.info", "25a_0", "25a_1", "25a_2", "25a_3"], zip.Entries.Select(entry => entry.FullName));
        Assert.Matches($"^0380170287820002.{{8}}025a{hash}.{{8}}$", Convert.ToHexStringLower(info.ToArray()));
    }

    [Fact]
    public void The_keys_of_the_authorities_and_of_an_enrollment_fit_their_certificates()
    {
        Run(Scenario(), "--out", Out, "--with-private-keys").Json();
        Point? PublicKey(string name) =>
            Curve.NistP256.MultiplyBase(
                Curve.NistP256.ParsePrivateKey(Convert.FromHexString(File.ReadAllText(Path.Combine(Out, name)).Trim())));

        Assert.All(
            ["pki/root", "pki/eca", "pki/ra", "pki/aca", "devices/car-3/provisioning/enrollment"],
            stem => Assert.Equal(Read($"{stem}.cert").ToBeSigned.VerifyKeyIndicator.ToPoint(Curve.NistP256), PublicKey($"{stem}.key")));
        Assert.Equal(Recipient.Of(Read("pki/ra.cert")).Key, PublicKey("pki/ra-encryption.key"));
    }

    private Certificate Read(string name) => Certificate.Decode(File.ReadAllBytes(Path.Combine(Out, name)));

    private List<RevokedDevice> Crl(string name)
    {
        var signed = (SignedData)Ieee1609Dot2Data.Decode(File.ReadAllBytes(Path.Combine(Out, name)));
        Assert.Equal(SignatureStatus.Valid, Verifier.Verify(signed, [Read("pki/root.cert")]).Status);
        return [.. CrlContents.Decode(signed.UnsecuredPayload!.Value.Span).RevokedDevices()];
    }
}
