using System.Text.Json.Serialization;

namespace ScmsSim.Reports;

/// <summary>One expansion, in hex.</summary>
internal sealed record ExpandReport(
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

        output.WriteLine($"KDF output\n  {KdfOutput}");
        output.WriteLine($"Expansion value f = output mod n\n  {ExpansionValue}");
        output.WriteLine($"Cocoon public key A + f·G\n  {CocoonPublicKey}");
        if (CocoonPrivateKey is not null)
        {
            output.WriteLine($"Cocoon private key a + f\n  {CocoonPrivateKey}");
        }
    }

    public override string ToString() => CocoonPublicKey;
}
