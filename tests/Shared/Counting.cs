namespace ScmsSim.Testing;

/// <summary>Inputs of known answers, which any other tool can make again.</summary>
internal static class Counting
{
    /// <summary>Bytes that count up from <paramref name="first"/>, and wrap after ff.</summary>
    public static byte[] From(int first, int length) => [.. Enumerable.Range(first, length).Select(value => (byte)value)];
}
