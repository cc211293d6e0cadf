using BenchmarkDotNet.Attributes;
using ScmsSim.Crypto.Butterfly;
using ScmsSim.Crypto.Kdfs;
using ScmsSim.Crypto.Macs;

namespace ScmsSim.Benchmarks;

/// <summary>The KDF calls that <c>bench</c> times, with none of its code, so that each checks the other.</summary>
[MemoryDiagnoser]
public class KdfBenchmarks
{
    private readonly byte[] _key = new byte[ExpansionKey.Length];
    private readonly byte[] _context = new byte[ExpansionFunction.ContextLength];
    private readonly byte[] _output = new byte[ExpansionFunction.OutputLength];
    private Kdf _kdf = null!;
    private KeyedKdf _keyed = null!;

    public static IEnumerable<string> Names => KdfRegistry.All.Select(kdf => kdf.Name);

    [ParamsSource(nameof(Names))]
    public string Name { get; set; } = "";

    [GlobalSetup]
    public void SetUp()
    {
        _kdf = KdfRegistry.Get(Name);
        _keyed = _kdf.WithKey(_key);
    }

    [Benchmark(Baseline = true)]
    public void Keyed() => _keyed.Derive(_context, _output);

    [Benchmark]
    public void WithKeySetup() => _kdf.WithKey(_key).Derive(_context, _output);
}

/// <summary>The same for the MACs, each giving a full tag.</summary>
[MemoryDiagnoser]
public class MacBenchmarks
{
    private readonly byte[] _key = new byte[ExpansionKey.Length];
    private readonly byte[] _message = new byte[ExpansionFunction.ContextLength];
    private byte[] _tag = [];
    private Mac _mac = null!;
    private KeyedMac _keyed = null!;

    public static IEnumerable<string> Names => MacRegistry.All.Select(mac => mac.Name);

    [ParamsSource(nameof(Names))]
    public string Name { get; set; } = "";

    [GlobalSetup]
    public void SetUp()
    {
        _mac = MacRegistry.All.Single(mac => mac.Name == Name);
        (_keyed, _tag) = (_mac.WithKey(_key), new byte[_mac.TagLength]);
    }

    [Benchmark(Baseline = true)]
    public void Keyed() => _keyed.Compute(_message, _tag);

    [Benchmark]
    public void WithKeySetup() => _mac.WithKey(_key).Compute(_message, _tag);
}
