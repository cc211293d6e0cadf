using ScmsSim.Crypto.Macs;

namespace ScmsSim.Crypto.Kdfs;

/// <summary>SP 800-108r1 with KMAC: the output is KMAC(k, context, L, label), in one call.</summary>
/// <param name="kmac">KMAC128 or KMAC256.</param>
public sealed class KmacKdf(Kmac kmac) : LabelledKdf
{
    /// <inheritdoc/>
    public override string Name => kmac.Name;

    /// <inheritdoc/>
    public override string Standard => "SP 800-108r1 KMAC";

    /// <inheritdoc/>
    public override string Primitive => "Keccak";

    internal int Rate => kmac.Rate;

    /// <inheritdoc/>
    public override KeyedKdf WithKey(ReadOnlySpan<byte> key, ReadOnlySpan<byte> label) => new Keyed(kmac.WithKey(key, label));

    /// <inheritdoc/>
    public override Workload CountWork(int contextLength, int outputLength) => kmac.CountWork(contextLength, outputLength);

    /// <inheritdoc/>
    public override IReadOnlyList<KdfBlock> Describe(ReadOnlySpan<byte> key, IReadOnlyList<KdfField> context, int outputLength)
    {
        byte[] x = KdfField.Join(context), output = new byte[outputLength];
        WithKey(key).Derive(x, output);
        string arguments = $"mac -macopt hexkey:{Convert.ToHexStringLower(key)} -macopt custom:KDF "
            + $"-macopt size:{outputLength} {kmac.OpenSslArguments(key.Length)}";
        string formula = $"{Name.ToUpperInvariant()}(k, x, {8 * outputLength} bits, \"KDF\")";
        return [new KdfBlock(formula, context, output, output, KdfBlock.PipeToOpenSsl(x, arguments))];
    }

    private sealed class Keyed(KeyedMac mac) : KeyedKdf
    {
        public override void Derive(ReadOnlySpan<byte> context, Span<byte> output) => mac.Compute(context, output);
    }
}
