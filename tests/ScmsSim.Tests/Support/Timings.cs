using ScmsSim.Crypto;
using ScmsSim.Crypto.Kdfs;
using ScmsSim.Measurement;
using ScmsSim.Simulation;
using ScmsSim.Simulation.Scenarios;

namespace ScmsSim.Tests.Support;

/// <summary>Results whose times are chosen by the test.</summary>
internal static class Timings
{
    public static EnvironmentInfo Release { get; } = EnvironmentInfo.Capture() with { DebugBuild = false, AesInstructions = true };

    /// <summary>Twenty samples within 2% of a median.</summary>
    public static TimingSeries Around(double median) =>
        new(100, [.. Enumerable.Range(0, 20).Select(round => median * (1 + (0.01 * ((round % 5) - 2))))]);

    /// <summary>A bench in which key set-up doubles a time, and a function that is not named takes a millisecond.</summary>
    public static BenchResult Bench(params (string Id, double Nanos)[] keyed)
    {
        double Time(string id) => keyed.Where(one => one.Id == id).Select(one => one.Nanos).DefaultIfEmpty(1e6).First();
        BenchEntry[] entries = [.. BenchSubject.All(AesImplementation.Fastest).Select(subject =>
            new BenchEntry(subject, Around(Time(subject.Id)), Around(2 * Time(subject.Id)), Around(10 * Time(subject.Id))))];
        return new(Release, AesImplementation.Fastest, entries, Around(Time("withoutXor")), 1);
    }

    /// <summary>A comparison in which all but the KDF takes 900 ns a key.</summary>
    public static ComparisonResult Comparison(params (string Kdf, double Nanos)[] kdfs)
    {
        var scenario = BundledScenarios.Load("quickstart");
        var keys = new KeyResult { Total = scenario.KeyCount, CrossChecked = 8 };
        ComparedKdf[] compared = [.. kdfs.Select(one => new ComparedKdf(
            KdfRegistry.Get(one.Kdf), keys, 1600, [.. Around(one.Nanos).Nanos.Select(nanos => new FlowSample(nanos, 500, 390, 10))]))];
        return new(scenario, EngineKind.Fast, Release, compared, 1600, 1);
    }
}
