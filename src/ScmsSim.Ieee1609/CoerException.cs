namespace ScmsSim.Ieee1609;

/// <summary>The input is not the canonical encoding of the structure asked for. Decoding throws nothing else.</summary>
public sealed class CoerException : FormatException
{
    private const int ShownAtEachEnd = 8;
    private readonly List<string> _innermostFirst = [];

    internal CoerException(int offset, string reason) => (Offset, Reason) = (offset, reason);

    /// <summary>Where the fault is, in bytes from the start of the input.</summary>
    public int Offset { get; }

    /// <summary>What is wrong there.</summary>
    public string Reason { get; }

    /// <summary>The field being read, such as <c>Certificate.toBeSigned.appPermissions[1].psid</c>.</summary>
    public string Path => Join(_innermostFirst);

    /// <summary>The offset, the field and the reason. A very long path loses its middle.</summary>
    public override string Message => _innermostFirst.Count > 2 * ShownAtEachEnd
        ? $"Offset {Offset}, {Join(_innermostFirst[^ShownAtEachEnd..])}...{Join(_innermostFirst[..ShownAtEachEnd])}: {Reason}"
        : $"Offset {Offset}, {Path}: {Reason}";

    /// <summary>An exception filter that catches nothing: the path grows as the stack unwinds, and is free until then.</summary>
    internal bool PassesThrough(string name)
    {
        _innermostFirst.Add(name);
        return false;
    }

    private static string Join(List<string> names) =>
        string.Join('.', Enumerable.Reverse(names)).Replace(".[", "[", StringComparison.Ordinal);
}
