using System.Collections.Concurrent;

namespace ScmsSim.Simulation.Tests.Support;

/// <summary>A user's KDF that notes the threads that call it.</summary>
internal sealed class WatchedKdf : OwnKdf
{
    private readonly ConcurrentDictionary<int, bool> _threads = [];

    public ICollection<int> Threads => _threads.Keys;

    public override void Derive(ReadOnlySpan<byte> key, ReadOnlySpan<byte> context, Span<byte> output)
    {
        _threads.TryAdd(Environment.CurrentManagedThreadId, true);
        base.Derive(key, context, output);
    }
}
