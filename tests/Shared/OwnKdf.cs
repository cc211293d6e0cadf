using System.Security.Cryptography;
using ScmsSim.Crypto.Kdfs;

namespace ScmsSim.Testing;

/// <summary>The least that a user's KDF must be: a name and a derivation, here HKDF with SHA-256.</summary>
public class OwnKdf(string name = "mine") : Kdf
{
    public override string Name => name;

    public override void Derive(ReadOnlySpan<byte> key, ReadOnlySpan<byte> context, Span<byte> output) =>
        HKDF.DeriveKey(HashAlgorithmName.SHA256, key, output, salt: [], info: context);
}
