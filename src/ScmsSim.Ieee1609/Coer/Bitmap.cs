namespace ScmsSim.Ieee1609.Coer;

/// <summary>The presence bits of a SEQUENCE, held from the top of a ulong downwards, as they lie in the bytes.</summary>
internal static class Bitmap
{
    public const int MaxBits = 64;

    public static ulong Bit(int index) => 1UL << (MaxBits - 1 - index);

    public static ulong Read(CoerReader reader, int count)
    {
        int size = Size(count);
        ulong bits = reader.ReadUnsigned(size) << (MaxBits - (8 * size));
        if (count < MaxBits && bits << count != 0)
        {
            reader.Refuse(reader.Position - 1, "not canonical: the padding after the presence bits is not zero.");
            return bits & ~(ulong.MaxValue >> count);
        }

        return bits;
    }

    /// <summary>Leaves room for so many bits, and returns where.</summary>
    public static int Reserve(CoerWriter writer, int count) => writer.Skip(Size(count));

    public static void Fill(CoerWriter writer, int start, ulong bits, int count)
    {
        if (count > 0)
        {
            writer.Overwrite(start, bits >> (MaxBits - (8 * Size(count))), Size(count));
        }
    }

    /// <summary>Reads the bitmap of extension additions: a length, the number of unused bits, then the bits.</summary>
    public static ulong ReadWithLength(CoerReader reader, out int count)
    {
        int start = reader.Position, size = reader.ReadLength() - 1;
        int unused = size >= 1 ? (int)reader.ReadUnsigned(1) : 0;
        count = (8 * size) - unused;
        if (size < 1 || unused > 7 || count > MaxBits)
        {
            throw new CoerException(start, $"the extension bitmap must have 1 to {MaxBits} bits, and at most 7 unused ones.");
        }

        ulong bits = Read(reader, count);
        if (bits == 0)
        {
            reader.Refuse(start, "not canonical: extensions are announced, but none is present.");
        }

        return bits;
    }

    public static void WriteWithLength(CoerWriter writer, ulong bits, int count)
    {
        writer.Write([(byte)(Size(count) + 1), (byte)((8 * Size(count)) - count)]);
        Fill(writer, Reserve(writer, count), bits, count);
    }

    private static int Size(int count) => (count + 7) / 8;
}
