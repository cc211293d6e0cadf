using System.Text.Json;

namespace ScmsSim.Tests.Certificates;

internal static class Pseudonyms
{
    /// <summary>Every variant with each kind of certificate.</summary>
    public static TheoryData<string, string> Modes =>
        [.. new[] { "original", "unified", "compactUnified" }.SelectMany(
            variant => new[] { (variant, "implicit"), (variant, "explicit") })];

    /// <summary>Five cars with three periods of four certificates: 60 in all.</summary>
    public static string Scenario(string variant = "original", string kind = "implicit", string more = "") => $$"""
        { "seed": 7, "variant": "{{variant}}", "certificates": "{{kind}}", "endEntities": 5,
          "iValues": { "from": 600, "count": 3 }, "jValues": { "count": 4 }, {{more}} }
        """;

    public static ProcessResult Run(string scenario, params string[] flags) => Cli.RunWithInput(scenario, ["run", "-", "--json", .. flags]);

    /// <summary>The observers that linked anything on their own or from the CRL, and the RA with the ACA, each with how much.</summary>
    public static string Linked(this JsonElement json) => string.Join(
        ", ",
        json.At("linking").EnumerateArray().Take(6).Where(row => row.Number("linked") > 0)
            .Select(row => $"{row.Text("observer")} {row.Number("linked")}"));

    public static (long Issued, long Accepted, long Rejected) Counts(this JsonElement json) =>
        (json.Number("certificates.issued"), json.Number("certificates.accepted"), json.Number("certificates.rejected"));

    public static (long Flagged, long Missed, long Wrongly) Revoked(this JsonElement json) =>
        (json.Number("revocation.flagged"), json.Number("revocation.missed"), json.Number("revocation.wronglyFlagged"));
}
