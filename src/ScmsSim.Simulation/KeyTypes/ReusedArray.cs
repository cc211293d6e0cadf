namespace ScmsSim.Simulation.KeyTypes;

/// <summary>A buffer that serves batch after batch, so that a long run makes no garbage for each key.</summary>
internal sealed class ReusedArray<T>
{
    private T[] _items = [];

    /// <summary>The first so many items. The buffer grows where it must, and keeps what it holds.</summary>
    public Memory<T> First(int count)
    {
        if (_items.Length < count)
        {
            var larger = new T[Math.Max(count, 2 * _items.Length)];
            _items.CopyTo(larger, 0);
            _items = larger;
        }

        return _items.AsMemory(0, count);
    }
}
