using System.Text.Json;
using ScmsSim.Ieee1609.Security;
using ScmsSim.Ieee1609.Structures;
using static ScmsSim.Tests.Inspecting.Specimens;

namespace ScmsSim.Tests.Inspecting;

public sealed class RevokedTests(RunFolder run) : IClassFixture<RunFolder>, IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("car-2/258_3", "crl-259.spdu", false)]
    [InlineData("car-2/259_0", "crl-259.spdu", true)]
    [InlineData("car-2/25a_3", "crl-259.spdu", true)]
    [InlineData("car-4/25a_1", "crl-259.spdu", false)]
    [InlineData("car-4/25a_1", "crl.spdu", true)]
    [InlineData("car-1/25a_1", "crl.spdu", false)]
    public void A_linked_CRL_revokes_a_car_from_its_week_on(string stem, string crl, bool isRevoked)
    {
        var json = Cli.Run("inspect", run[$"devices/{stem}.cert"], "--crl", run[crl], "--json").Json(isRevoked ? 1 : 0);

        Assert.Equal(isRevoked, json.At("revoked").GetBoolean());
    }

    [Fact]
    public void A_hash_CRL_revokes_a_certificate_its_messages_and_what_it_issued()
    {
        string crl = HashCrl(Root, series: 0);
        byte[] below = Content("below").Sign(Root, P256, Key).Encode();

        Assert.True(Inspect(Root.Encode(), "--crl", crl, "--json").Json(1).At("revoked").GetBoolean());
        Assert.Contains("Revoked: YES", Inspect(Signed.Encode(), "--crl", crl).Printed(1), StringComparison.Ordinal);
        Assert.Contains("an issuer of", Inspect(below, "--crl", crl, "--issuer", _folder.Write("root", Root.Encode()), "--json").Json(1)
            .Text("revocationReason"), StringComparison.Ordinal);
    }

    [Fact]
    public void A_CRL_of_another_series_revokes_nothing() => Assert.StartsWith(
        "No CRL applies", Inspect(Root.Encode(), "--crl", HashCrl(Root, series: 7), "--json").Json().Text("revocationReason"),
        StringComparison.Ordinal);

    [Fact]
    public void What_cannot_be_told_is_null()
    {
        var pseudonym = Certificate.Decode(File.ReadAllBytes(run["devices/car-1/258_0.cert"]));
        var oneSeed = new LinkageValueCrl(600, 0, [new(4, [new(1, 2, [new(602, [], SingleSeed: [new byte[16]])])])]);
        byte[] crl =
            new CrlContents(1, new(pseudonym.ToBeSigned.CracaId.Value), default, default, new(), new CrlBody.Linked(oneSeed)).Encode();
        ProcessResult[] results =
        [
            Inspect(Signed.Encode(), "--json"),
            Inspect(Signed.ByDigest().Encode(), "--crl", HashCrl(Root, 0), "--json"),
            Inspect(pseudonym.Encode(), "--crl", _folder.Write("seed.crl", crl), "--json"),
        ];

        Assert.All(results, result => Assert.Equal(JsonValueKind.Null, result.Json().At("revoked").ValueKind));
    }

    [Fact]
    public void The_report_says_whether_the_CRLs_own_signature_was_checked()
    {
        byte[] changed = File.ReadAllBytes(run["crl.spdu"]);
        changed[^1] ^= 1;
        string Said(params string[] options) => Inspect(Root.Encode(), options).Printed().Replace('\n', ' ');

        Assert.Contains("was checked and is valid.", Said("--crl", run["crl.spdu"], "--issuer", run["pki"]), StringComparison.Ordinal);
        Assert.Contains("is valid, but the issuer", Said("--crl", run["crl.spdu"]), StringComparison.Ordinal);
        Assert.Contains("is INVALID", Said("--crl", _folder.Write("changed", changed)), StringComparison.Ordinal);
        Assert.Contains("was not checked", Said("--crl", HashCrl(Root, 7)), StringComparison.Ordinal);
        Inspect(Root.Encode(), "--crl", run["pki/root.cert"]).IsRefused("--crl", "no IEEE 1609.2 CRL");
    }

    [Fact]
    public void A_capture_flags_the_frames_of_revoked_cars()
    {
        var json = Cli.Run("inspect", run["messages.pcap"], "--crl", run["crl-259.spdu"], "--crl", run["crl.spdu"], "--json").Json(1);

        Assert.Equal((2 * 4) + 4, json.At("frames").EnumerateArray().Count(frame => frame.At("revoked").ValueKind == JsonValueKind.True));
    }

    private string HashCrl(Certificate listed, ushort series)
    {
        var entry = new HashBasedRevocationInfo(System.Security.Cryptography.SHA256.HashData(listed.Encode())[^10..], default);
        return _folder.Write(
            $"{series}.crl", new CrlContents(series, default, default, default, new(), new CrlBody.Hashes(new(1, [entry]))).Encode());
    }
}
