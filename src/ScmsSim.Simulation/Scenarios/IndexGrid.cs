using ScmsSim.Crypto.Butterfly;

namespace ScmsSim.Simulation.Scenarios;

/// <summary>Consecutive values of i or of j. The last is at most 2^32 − 1.</summary>
internal readonly record struct IndexRange(uint From, long Count)
{
    public uint Last => checked((uint)(From + Count - 1));

    public bool Contains(long value) => value >= From && value <= Last;

    public override string ToString() => Count == 1 ? $"{From}" : $"{From} to {Last}";
}

/// <summary>Every (i, j) of a scenario, numbered from 0 with j running fastest.</summary>
internal sealed record IndexGrid(IndexRange I, IndexRange J)
{
    public long Count => I.Count * J.Count;

    public KeyIndex this[long number] => new((uint)(I.From + (number / J.Count)), (uint)(J.From + (number % J.Count)));

    public long NumberOf(KeyIndex index) => ((index.I - I.From) * J.Count) + (index.J - J.From);

    /// <summary>The run that holds this index alone.</summary>
    public IndexRun Only(KeyIndex index) => new(this, NumberOf(index), 1);
}

/// <summary>Consecutive places in a grid.</summary>
internal readonly record struct IndexRun(IndexGrid Grid, long First, int Count)
{
    public KeyIndex this[int offset] => Grid[First + offset];

    public Enumerator GetEnumerator() => new(this);

    /// <summary>Steps without the indexer's division, which would show in the time of a KDF.</summary>
    internal struct Enumerator(IndexRun run)
    {
        private readonly uint _firstJ = run.Grid.J.From;
        private readonly uint _lastJ = run.Grid.J.Last;
        private KeyIndex _next = run[0];
        private int _left = run.Count;

        public KeyIndex Current { get; private set; }

        public bool MoveNext()
        {
            Current = _next;
            _next = _next.J == _lastJ ? new(_next.I + 1, _firstJ) : new(_next.I, _next.J + 1);
            return _left-- > 0;
        }
    }
}
