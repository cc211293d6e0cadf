using System.Text.Json.Serialization;
using ScmsSim.Simulation.Vectors;

namespace ScmsSim.Reports;

/// <summary>One expansion, in hex.</summary>
internal sealed record ExpandReport(
    IReadOnlyList<BlockVector> Blocks,
    string KdfOutput,
    string ExpansionValue,
    string CocoonPublicKey,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] string? CocoonPrivateKey)
{
    [JsonPropertyOrder(-1)]
    public int FormatVersion { get; } = JsonReport.FormatVersion;

    public void Write(TextWriter output, bool json)
    {
        if (json)
        {
            JsonReport.Write(output, this);
            return;
        }

        foreach (var (place, block) in Blocks.Index())
        {
            output.WriteLine($"Block {place + 1} = {block.Formula}");
            WriteValue(output, "x", block.Input);
            if (block.PrimitiveOutput != block.Output)
            {
                WriteValue(output, block.PrimitiveOutput.Length == block.Output.Length ? "before XOR" : "uncut", block.PrimitiveOutput);
            }

            WriteValue(output, "block", block.Output);
        }

        output.WriteLine($"KDF output\n  {KdfOutput}");
        output.WriteLine($"Expansion value f = output mod n\n  {ExpansionValue}");
        output.WriteLine($"Cocoon public key A + f·G\n  {CocoonPublicKey}");
        if (CocoonPrivateKey is not null)
        {
            output.WriteLine($"Cocoon private key a + f\n  {CocoonPrivateKey}");
        }
    }

    public override string ToString() => CocoonPublicKey;

    private static void WriteValue(TextWriter output, string label, string hex) => output.WriteLine($"  {label,-10}  {hex}");
}
