using System.Collections.Concurrent;
using ScmsSim.Crypto;
using ScmsSim.Crypto.Kdfs;

namespace ScmsSim.Tests.InspectionLibrary;

/// <summary>IEEE's KDF as a user's own, which notes the threads that call it.</summary>
internal sealed class WatchedKdf : Kdf
{
    private readonly ConcurrentDictionary<Thread, bool> _onPool = [];

    public override string Name => "watched";

    public override string? Standard => null;

    public override string Primitive => KdfRegistry.Ieee.Primitive;

    /// <summary>Holds each call back until this many threads have come, so that one thread cannot finish the work alone.</summary>
    public int AwaitedThreads { get; init; } = 1;

    /// <summary>Asserts that the caller and just the awaited number of threads worked, and that no other was the pool's.</summary>
    public void KeptToItsThreads()
    {
        Assert.Equal(AwaitedThreads, _onPool.Count);
        Assert.Contains(Thread.CurrentThread, _onPool.Keys);
        Assert.DoesNotContain(_onPool, entry => entry.Key != Thread.CurrentThread && entry.Value);
    }

    public override KeyedKdf WithKey(ReadOnlySpan<byte> key)
    {
        if (_onPool.TryAdd(Thread.CurrentThread, Thread.CurrentThread.IsThreadPoolThread))
        {
            SpinWait.SpinUntil(() => _onPool.Count >= AwaitedThreads, TimeSpan.FromSeconds(30));
        }

        return KdfRegistry.Ieee.WithKey(key);
    }

    public override Workload CountWork(int contextLength, int outputLength) => KdfRegistry.Ieee.CountWork(contextLength, outputLength);

    public override IReadOnlyList<KdfBlock> Describe(ReadOnlySpan<byte> key, IReadOnlyList<KdfField> context, int outputLength) => [];
}
