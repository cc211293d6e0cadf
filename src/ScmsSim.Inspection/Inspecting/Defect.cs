namespace ScmsSim.Inspection;

/// <summary>Something that the standard forbids, at a place in the bytes.</summary>
public sealed class Defect
{
    internal Defect(int offset, string path, string reason, string message)
    {
        Offset = offset;
        Path = path;
        Reason = reason;
        Message = message;
    }

    /// <summary>Its place, in bytes from the start of the structure.</summary>
    public int Offset { get; }

    /// <summary>The field, such as <c>Certificate.toBeSigned</c>.</summary>
    public string Path { get; }

    /// <summary>What is wrong there.</summary>
    public string Reason { get; }

    /// <summary>All three in a sentence.</summary>
    public string Message { get; }

    /// <summary>The message.</summary>
    public override string ToString() => Message;
}
