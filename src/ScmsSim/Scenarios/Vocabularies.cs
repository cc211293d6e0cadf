using System.Text.Json;
using ScmsSim.Crypto.Butterfly;
using ScmsSim.Crypto.Curves;
using ScmsSim.Crypto.Kdfs;
using ScmsSim.Input;

namespace ScmsSim.Scenarios;

internal enum EngineKind
{
    Fast,
    BouncyCastle,
}

/// <summary>The names that scenarios and flags share, with their usual other spellings.</summary>
internal static class Vocabularies
{
    public static (string, string)[] KdfAliases { get; } =
    [
        ("ieee1609", "ieee"), ("ieee1609.2.1", "ieee"), ("1609.2.1", "ieee"), ("hmac-sha2-256", "hmac-sha256"),
        ("cmac", "cmac-aes128"), ("cmac-aes", "cmac-aes128"), ("aes-cmac", "cmac-aes128"), ("aes128-cmac", "cmac-aes128"),
    ];

    public static Vocabulary<Kdf> Kdfs { get; } = new("KDF", KdfRegistry.All, kdf => kdf.Name, KdfAliases);

    public static Vocabulary<Curve> Curves { get; } = new(
        "curve", Curve.All, curve => curve.Name,
        ("P-256", "nistP256"), ("secp256r1", "nistP256"), ("prime256v1", "nistP256"),
        ("brainpool", "brainpoolP256r1"), ("brainpoolP256", "brainpoolP256r1"), ("bp256r1", "brainpoolP256r1"));

    public static Vocabulary<Variant> Variants { get; } = OfEnum<Variant>("variant", ("ubk", "unified"), ("cubk", "compactUnified"));

    public static Vocabulary<Purpose> Purposes { get; } = OfEnum<Purpose>("purpose", ("sign", "signing"), ("encrypt", "encryption"));

    public static Vocabulary<CertificateKind> Certificates { get; } = OfEnum<CertificateKind>("kind of certificate");

    public static Vocabulary<Fault> Faults { get; } = OfEnum<Fault>("fault");

    public static Vocabulary<EngineKind> Engines { get; } =
        new("engine", Enum.GetValues<EngineKind>(), engine => engine.ToString().ToLowerInvariant());

    private static Vocabulary<T> OfEnum<T>(string kind, params (string, string)[] aliases)
        where T : struct, Enum =>
            new(kind, Enum.GetValues<T>(), value => JsonNamingPolicy.CamelCase.ConvertName(value.ToString()), aliases);
}
