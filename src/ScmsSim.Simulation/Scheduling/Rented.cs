using System.Buffers;

namespace ScmsSim.Simulation.Scheduling;

/// <summary>A buffer from the shared pool, until it is disposed of. It may have held keys, so it goes back cleared.</summary>
internal readonly struct Rented<T>(int length) : IDisposable
{
    private readonly T[] _array = ArrayPool<T>.Shared.Rent(length);

    public Span<T> Span => _array.AsSpan(0, length);

    public void Dispose()
    {
        Span.Clear();
        ArrayPool<T>.Shared.Return(_array);
    }
}

internal static class Rented
{
    /// <summary>One part of each item, side by side, as an engine takes them.</summary>
    public static Rented<TPart> Column<TItem, TPart>(ReadOnlySpan<TItem> items, Func<TItem, TPart> part)
    {
        var column = new Rented<TPart>(items.Length);
        var parts = column.Span;
        for (int k = 0; k < parts.Length; k++)
        {
            parts[k] = part(items[k]);
        }

        return column;
    }
}
