using BenchmarkDotNet.Attributes;
using Org.BouncyCastle.Crypto.EC;
using Org.BouncyCastle.Math;
using Org.BouncyCastle.Math.EC;
using Org.BouncyCastle.Math.EC.Multiplier;
using ScmsSim.Simulation;
using ScmsSim.Simulation.Scenarios;

namespace ScmsSim.Benchmarks;

/// <summary>What the flow adds to BouncyCastle: a whole P-256 key against the bare calls for its two multiplications.</summary>
[MemoryDiagnoser]
public class FlowBenchmarks
{
    private const int Keys = 640;
    private readonly ECPoint _generator = CustomNamedCurves.GetByName("secp256r1").G;
    private readonly FixedPointCombMultiplier _comb = new();
    private readonly BigInteger[] _scalars = [.. Enumerable.Range(0, 2 * Keys).Select(k => new BigInteger(255, new Random(k)))];
    private readonly Scenario _scenario = ScenarioReader.Read("""{ "seed": 1, "endEntities": 4 }""", "benchmark");

    [Benchmark(Baseline = true, OperationsPerInvoke = Keys)]
    public int BareCalls() => _scalars.Count(scalar => _comb.Multiply(_generator, scalar).IsInfinity);

    [Benchmark(OperationsPerInvoke = Keys)]
    public long WholeKey() =>
        Simulator.Run(_scenario, new() { Engine = EngineKind.BouncyCastle }).Keys.Matched;
}
