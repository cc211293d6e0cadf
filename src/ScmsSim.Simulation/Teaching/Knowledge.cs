namespace ScmsSim.Simulation.Teaching;

/// <summary>
/// Who knows which value, and from which step. Values are told apart by content and not by name, so when a fault makes two
/// of them equal, whoever knows one knows the other.
/// </summary>
internal sealed class Knowledge(IReadOnlyList<Party> parties)
{
    private readonly Dictionary<string, SortedDictionary<Party, int>> _known = [];
    private readonly List<(string Result, string[] Inputs)> _rules = [];

    /// <summary>A live view: it gains whoever learns the value later in the story.</summary>
    public IReadOnlyDictionary<Party, int> Of(string value) => Entry(value);

    /// <summary>Notes a value from a party's own records, and says whether that is news.</summary>
    public bool Learn(Party party, int step, string value)
    {
        var entry = Entry(value);
        if (entry.TryGetValue(party, out int earlier) && earlier <= step)
        {
            return false;
        }

        entry[party] = step;
        return true;
    }

    /// <summary>Whoever knows all the inputs can compute the result. With no inputs it is public.</summary>
    public void Follows(string result, string[] inputs) => _rules.Add((result, inputs));

    /// <summary>Lets each party compute all that it can.</summary>
    public void Settle()
    {
        for (bool progress = true; progress;)
        {
            progress = false;
            foreach (var (result, inputs) in _rules)
            {
                foreach (var party in parties)
                {
                    progress |= LastLearnt(party, inputs) is { } step && Learn(party, step, result);
                }
            }
        }
    }

    private int? LastLearnt(Party party, string[] values)
    {
        int last = 1;
        foreach (string value in values)
        {
            if (!Entry(value).TryGetValue(party, out int step))
            {
                return null;
            }

            last = Math.Max(last, step);
        }

        return last;
    }

    private SortedDictionary<Party, int> Entry(string value) => _known.TryGetValue(value, out var entry) ? entry : _known[value] = [];
}
