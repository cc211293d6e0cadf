namespace ScmsSim.Ieee1609.Coer;

/// <summary>
/// The bytes that a value was read from, which spare whoever checks its signature encoding it again. They are no part of the
/// value, so all sources are equal.
/// </summary>
/// <param name="Bytes">Empty where nothing was kept.</param>
/// <param name="IsAsHashed">Whether they are also the form that IEEE 1609.2 hashes.</param>
internal readonly record struct Source(ReadOnlyMemory<byte> Bytes, bool IsAsHashed)
{
    public bool Suits(CoerWriter writer) => !Bytes.IsEmpty && (IsAsHashed || !writer.ForHashing);

    public bool Equals(Source other) => true;

    public override int GetHashCode() => 0;
}
