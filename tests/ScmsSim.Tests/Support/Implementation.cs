using System.Security.Cryptography;
using Org.BouncyCastle.Asn1.X9;
using Org.BouncyCastle.Math;
using ECPoint = Org.BouncyCastle.Math.EC.ECPoint;

namespace ScmsSim.Tests.Support;

/// <summary>
/// Butterfly expansion as an engineer might write it, on hex strings and without the product's code. Each step can be replaced.
/// </summary>
internal sealed record Implementation
{
    public const string PrivateKey = "05ada9f29278fcec29a7fc288c1c7a561a1d2d14b3f8939dfcb0f3425f82edcb";
    public const string ExpansionKey = "f9cac73285d08195d45547f2851c5290";

    /// <summary>Small and large indices, with some that no mistake about them changes.</summary>
    public static readonly (uint I, uint J)[] Indices =
        [(600, 0), (600, 1), (601, 19), (7, 7), (70_000, 3), (5, 80_000), (90_000, 100_000)];

    public string Caterpillar { get; init; } = PrivateKey;

    public X9ECParameters Curve { get; init; } = ECNamedCurveTable.GetByName("secp256r1");

    public BigInteger P => Curve.Curve.Field.Characteristic;

    public Func<uint, uint, string> Context { get; init; } = (i, j) => $"00000000{i:x8}{j:x8}";

    /// <summary>From the context to the KDF's output.</summary>
    public Func<string, string> Kdf { get; init; } = context => Blocks(1, 3, t => AesXor($"{context}{t:x8}"));

    /// <summary>From a and the KDF's output to the cocoon private key, where it is not their sum mod n.</summary>
    public Func<BigInteger, BigInteger, BigInteger>? Combine { get; init; }

    public string PublicKey => Hex(Curve.G.Multiply(new(Caterpillar, 16)));

    public string[] KeyFlags => ["--private-key", Caterpillar, "--expansion-key", ExpansionKey];

    public static string Blocks(int first, int count, Func<int, string> block) =>
        string.Concat(Enumerable.Range(first, count).Select(block));

    public static string Aes128(string block)
    {
        using var aes = Aes.Create();
        aes.Key = Convert.FromHexString(ExpansionKey);
        return Convert.ToHexStringLower(aes.EncryptEcb(Convert.FromHexString(block), PaddingMode.None));
    }

    public static string AesXor(string block) => Hex(new BigInteger(Aes128(block), 16).Xor(new(block, 16)), 16);

    public static string Hmac(string message) =>
        Convert.ToHexStringLower(HMACSHA256.HashData(Convert.FromHexString(ExpansionKey), Convert.FromHexString(message)));

    public static string Hex(BigInteger value, int bytes = 32) => value.ToString(16).PadLeft(2 * bytes, '0');

    public static string Hex(ECPoint point, bool compressed = true) => Convert.ToHexStringLower(point.GetEncoded(compressed));

    public static string Reversed(string hex) => string.Concat(hex.Chunk(2).Reverse().SelectMany(digits => digits));

    public BigInteger Scalar(uint i, uint j)
    {
        BigInteger a = new(Caterpillar, 16), output = new(Kdf(Context(i, j)), 16);
        return Combine?.Invoke(a, output) ?? a.Add(output).Mod(Curve.N);
    }

    public ECPoint Point(uint i, uint j) => Curve.G.Multiply(Scalar(i, j));

    public string PublicTable(params (uint I, uint J)[] indices) => Table("publicKey", (i, j) => Hex(Point(i, j)), indices);

    public string PrivateTable(params (uint I, uint J)[] indices) => Table("privateKey", (i, j) => Hex(Scalar(i, j)), indices);

    /// <summary>A table for these indices or, with none, for <see cref="Indices"/>.</summary>
    public static string Table(string columns, Func<uint, uint, string> cells, params (uint I, uint J)[] indices) =>
        $"i,j,{columns}\n" + string.Concat(
            (indices.Length > 0 ? indices : Indices).Select(row => $"{row.I},{row.J},{cells(row.I, row.J)}\n"));

    /// <summary>Checks a table on standard input against this implementation's caterpillar private key.</summary>
    public ProcessResult Check(string table, params string[] flags) => Cli.RunWithInput(table, ["check", "-", .. KeyFlags, .. flags]);

    public ProcessResult CheckWithPublicKey(string table, params string[] flags) =>
        Cli.RunWithInput(table, ["check", "-", "--public-key", PublicKey, "--expansion-key", ExpansionKey, .. flags]);
}
