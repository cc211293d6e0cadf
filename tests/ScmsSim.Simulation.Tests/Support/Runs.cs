using ScmsSim.Crypto.Curves;

namespace ScmsSim.Simulation.Tests.Support;

internal static class Runs
{
    public static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    public static RunResult Run(string json, int threads = 1) => Run(Scenario.Parse(json), threads);

    public static RunResult Run(Scenario scenario, int threads = 1) => Simulator.Run(scenario, new() { Threads = threads }, Cancellation);

    /// <summary>Ten cars with three periods of two certificates: 60 in all.</summary>
    public static string Fleet(string more = "", string variant = "compactUnified", string kind = "implicit") => $$"""
        { "seed": 7, "variant": "{{variant}}", "certificates": "{{kind}}", "endEntities": 10,
          "iValues": { "from": 600, "count": 3 }, "jValues": { "count": 2 }, {{more}} }
        """;

    /// <summary>A pinned key whose cocoon key for i = 600, j = 0 is zero.</summary>
    public static string ZeroAtFirstIndex()
    {
        var (vector, curve) = (VectorCase.ExpansionFlows()[0], Curve.NistP256);
        string minusF = Convert.ToHexStringLower(curve.Negate(curve.ParseScalar(vector.Bytes("expansionValue"))).Reveal());
        return $$"""{ "privateKey": "{{minusF}}", "expansionKey": "{{vector["expansionKey"]}}" }""";
    }

    public static LinkingResult Row(this RunResult result, string observer) =>
        result.Certificates!.Linking.Single(row => row.Observer == observer);
}
