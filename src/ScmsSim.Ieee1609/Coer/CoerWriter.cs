using System.Numerics;
using System.Runtime.CompilerServices;

namespace ScmsSim.Ieee1609.Coer;

/// <summary>Writes canonical OER (ITU-T X.696).</summary>
internal sealed class CoerWriter
{
    private const int UsualLength = 2048;

    [ThreadStatic]
    private static CoerWriter? _idle;

    private byte[] _buffer = new byte[UsualLength];
    private int _length;

    /// <summary>Whether to write the form that IEEE 1609.2 hashes: keys compressed, and r as x alone.</summary>
    public bool ForHashing { get; set; }

    /// <summary>An empty writer. A thread keeps one between messages, so that an encoding allocates only its result.</summary>
    public static CoerWriter Borrow(bool forHashing)
    {
        var writer = _idle ?? new();
        _idle = null;
        writer.ForHashing = forHashing;
        return writer;
    }

    public static int SizeOf(ulong value) => (BitOperations.Log2(value) / 8) + 1;

    public static int SizeOf(long value) => SizeOf((ulong)(value < 0 ? ~value : value) << 1);

    /// <summary>Returns what was written, and gives the writer back. Some of it may be secret, so none stays behind.</summary>
    public byte[] Finish()
    {
        byte[] written = _buffer[.._length];
        Array.Clear(_buffer, 0, _length);
        _length = 0;
        _idle = _buffer.Length == UsualLength ? this : null;
        return written;
    }

    public void Write(ReadOnlySpan<byte> bytes) => bytes.CopyTo(Append(bytes.Length));

    public void WriteByte(byte value) => Append(1)[0] = value;

    /// <summary>Writes the low bytes of a value, big-endian.</summary>
    public void WriteUnsigned(ulong value, int size) => Fill(Append(size), value);

    /// <summary>Leaves room for <see cref="Overwrite"/>, and returns where.</summary>
    public int Skip(int size)
    {
        Append(size);
        return _length - size;
    }

    public void Overwrite(int start, ulong value, int size) => Fill(_buffer.AsSpan(start, size), value);

    /// <summary>Writes an integer with no upper bound: its size, then its bytes.</summary>
    public void WriteInteger(ulong value, int size)
    {
        WriteByte((byte)size);
        WriteUnsigned(value, size);
    }

    public void WriteWithLength(ReadOnlySpan<byte> bytes)
    {
        int start = BeginOpen();
        Write(bytes);
        EndOpen(start);
    }

    /// <summary>Leaves room for a short length, which <see cref="EndOpen"/> fills in.</summary>
    public int BeginOpen() => Skip(1) + 1;

    public void EndOpen(int start)
    {
        int length = _length - start;
        if (length < 0x80)
        {
            _buffer[start - 1] = (byte)length;
            return;
        }

        int size = SizeOf((ulong)length);
        Append(size);
        _buffer.AsSpan(start, length).CopyTo(_buffer.AsSpan(start + size));
        _buffer[start - 1] = (byte)(0x80 + size);
        Overwrite(start, (ulong)length, size);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Fill(Span<byte> destination, ulong value)
    {
        for (int k = destination.Length - 1; k >= 0; k--, value >>= 8)
        {
            destination[k] = (byte)value;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<byte> Append(int count)
    {
        if (_length + count > _buffer.Length)
        {
            Grow(count);
        }

        _length += count;
        return _buffer.AsSpan(_length - count, count);
    }

    /// <summary>Beyond doubling, this leaves room for the signature that usually follows a large payload.</summary>
    private void Grow(int count) => Array.Resize(ref _buffer, Math.Max(2 * _buffer.Length, _length + count + 512));
}
