using System.Security.Cryptography;
using ScmsSim.Crypto.Curves;
using ScmsSim.Ieee1609.Security;
using ScmsSim.Ieee1609.Structures;

namespace ScmsSim.Tests.Inspecting;

/// <summary>A root and a message of its own, to inspect.</summary>
internal static class Specimens
{
    public static readonly Curve P256 = Curve.NistP256;
    public static readonly Scalar Key = P256.DerivePrivateKey(SHA384.HashData("inspect"u8));
    public static readonly Certificate Root = Content("root").Sign(null, P256, Key);
    public static readonly SignedData Signed = ToBeSignedData.Of("hi"u8.ToArray(), new(Psid.SafetyMessage)).Sign(Root, P256, Key);

    public static ProcessResult Inspect(byte[] input, params string[] options) => Cli.Run(input, ["inspect", "-", .. options]);

    public static ToBeSignedCertificate Content(string name) => new()
    {
        Id = new CertificateId.Name(name),
        ValidityPeriod = new(Time32.UsEpoch, new(169, DurationUnit.Hours)),
        AppPermissions = [new(Psid.SafetyMessage)],
        VerifyKeyIndicator = VerificationKeyIndicator.ForKey(P256, P256.MultiplyBase(Key)),
    };
}
