using System.Text.Json;
using Org.BouncyCastle.Math;
using ScmsSim.Ieee1609.Security;
using ScmsSim.Ieee1609.Structures;
using static ScmsSim.Tests.Inspecting.Specimens;

namespace ScmsSim.Tests.Opening;

/// <summary>Downloads that our own ACA did not make.</summary>
public sealed class ForeignDownloadTests : IDisposable
{
    private static readonly Implementation Device = new();

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void A_vendors_bundle_opens_with_its_own_keys_and_issuer()
    {
        static byte[] Sample(string name) => File.ReadAllBytes(Requires.SharedFile("samples", name));
        var iss = JsonElement.Parse(Sample("keys.json")).At("iss");
        Save("in/dwnl_sgn.priv", Convert.FromHexString(iss.Text("caterpillarSigningPrivate")));
        Save("in/sgn_expnsn.key", Convert.FromHexString(iss.Text("signingExpansionKey")));
        Save("in/trustedcerts/pca", Sample("iss-pca.cert"));
        foreach (var one in iss.At("certificates").EnumerateArray())
        {
            string stem = $"in/download/{one.Number("i"):X}/{one.Number("i"):X}_0";
            Save($"{stem}.cert", Sample(one.Text("certificate")));
            Save($"{stem}.s", Convert.FromHexString(one.Text("privateKeyReconstructionValue")));
        }

        var json = Cli.Run("open", _folder["in"], "--out", _folder["out"], "--json").Json();

        Assert.Equal(iss.At("certificates")[1].Text("derived.finalPublic"), json.At("certificates")[1].Text("publicKey"));
        Assert.Equal(iss.At("certificates")[0].Text("derived.finalPrivate"), File.ReadAllText(_folder["out/7a_0.key"]).Trim());
    }

    [Theory]
    [InlineData(0, true, null)]
    [InlineData(1, true, "shifted-e")]
    [InlineData(0, false, "no-issuer")]
    public void A_bundle_is_opened_or_its_issuers_mistake_named(int shift, bool hasIssuer, string? id)
    {
        var (certificate, r) = Issue(shift);
        Save("258_0.cert", certificate.Encode());
        Save("258_0.s", r);
        string[] issuer = hasIssuer ? ["--issuer", _folder.Write("root.cert", Root.Encode())] : [];

        var json = Cli.Run(["open", _folder["258_0.cert"], .. Device.KeyFlags, .. issuer, "--json"]).Json(id is null ? 0 : 1);

        Assert.Equal(id, id is null ? json.At("certificates")[0].At("problem").GetString() : json.Text("diagnosis.id"));
    }

    /// <summary>Version 1.0 and CAMP both signed the encrypted message directly. CAMP's PDU has version 1.</summary>
    [Theory]
    [InlineData(2, 0, "lack the unsecured layer")]
    [InlineData(1, 1, "CAMP's older response")]
    public void The_older_form_opens_unless_its_PDU_is_CAMPs(byte version, int status, string words)
    {
        var (certificate, r) = Issue(shift: 0);
        byte[] pdu = [version, .. new AcaEeCertResponse(default, certificate, r).Encode()[1..]];
        var B = P256.ParsePoint(Device.Point(600, 0).GetEncoded());
        var encrypted = Recipient.Of(P256, B).Encrypt(Key, new byte[16], new byte[12], new UnsecuredData(pdu).Encode());
        Save("258_0", ToBeSignedData.Of(encrypted, new(Psid.ScmsManagement)).Sign(Root, P256, Key).Encode());

        Assert.Contains(words, Cli.Run(["open", _folder["258_0"], .. Device.KeyFlags]).Printed(status), StringComparison.Ordinal);
    }

    /// <summary>R = B + k·G and r = e·k + d, on BouncyCastle's numbers.</summary>
    private static (Certificate Certificate, byte[] R) Issue(int shift)
    {
        var k = BigInteger.ValueOf(1234);
        var R = P256.ParsePoint(Device.Point(600, 0).Add(Device.Curve.G.Multiply(k)).GetEncoded());
        var content = Content("car") with { VerifyKeyIndicator = VerificationKeyIndicator.ForReconstruction(R) };
        var e = new BigInteger(1, content.Digest(Root)).ShiftRight(shift);
        return (content.AsImplicit(Root),
            Convert.FromHexString(Implementation.Hex(e.Multiply(k).Add(new(1, Key.Reveal())).Mod(Device.Curve.N))));
    }

    private void Save(string name, byte[] content)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(_folder[name])!);
        _folder.Write(name, content);
    }
}
