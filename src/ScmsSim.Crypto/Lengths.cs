namespace ScmsSim.Crypto;

internal static class Lengths
{
    /// <summary>Refuses a wrong length. The message gives lengths only, since the bytes may be secret.</summary>
    public static void Require(ReadOnlySpan<byte> bytes, int length, string what)
    {
        if (bytes.Length != length)
        {
            throw new ArgumentException($"{what} must be {length} bytes ({2 * length} hex digits), but it is {bytes.Length}.");
        }
    }
}
