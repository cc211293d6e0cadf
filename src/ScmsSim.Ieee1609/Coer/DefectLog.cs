namespace ScmsSim.Ieee1609.Coer;

/// <summary>The defects that a reader has got past, each with the path of its field.</summary>
internal sealed class DefectLog
{
    /// <summary>With more, the input is probably not the structure at all.</summary>
    private const int Most = 16;

    private readonly Stack<string> _path = [];

    public List<CoerException> Found { get; } = [];

    public void Enter(string name) => _path.Push(name);

    public void Leave() => _path.Pop();

    public bool TryAdd(CoerException defect)
    {
        if (Found.Count == Most)
        {
            return false;
        }

        foreach (string name in _path)
        {
            defect.PassesThrough(name);
        }

        Found.Add(defect);
        return true;
    }
}
