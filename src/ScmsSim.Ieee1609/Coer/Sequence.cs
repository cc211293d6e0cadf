using System.Runtime.InteropServices;

using ScmsSim.Ieee1609.Structures;

namespace ScmsSim.Ieee1609.Coer;

/// <summary>
/// SEQUENCE: a preamble with a bit for each optional member, the members, then any extension additions.
/// <paramref name="describe"/> calls the constructor with one call of <see cref="Members{T}"/> for each member, in order.
/// Running it reads a value; one dry run, whose result is dropped, gives the layout for writing. That run waits until
/// first use, so descriptions may refer to each other in any order. A <see cref="ExtensibleSequence"/> has "...",
/// unless it <paramref name="isClosed"/>.
/// </summary>
internal sealed class Sequence<T>(Func<Members<T>, T> describe, bool isClosed = false) : Codec<T>
{
    private Layout<T>? _layout;

    public override bool HasChildren => true;

    private Layout<T> Layout => _layout ??= Members<T>.Survey(describe, isClosed);

    public override T Read(CoerReader reader)
    {
        reader.Label?.Show(FieldKind.Sequence, "");
        var (layout, mark) = (Layout, reader.Mark);
        var presence = default(Presence);
        var members = new Members<T>(layout, reader, ref presence);
        var value = describe(members);
        if (members.Finish() is { } unknown)
        {
            (value as ExtensibleSequence)!.Extensions = unknown;
        }

        if (layout.IsExtensible && reader.KeepsSources)
        {
            (value as ExtensibleSequence)!.Source = reader.SourceSince(mark);
        }

        return value;
    }

    public override void Write(CoerWriter writer, T value)
    {
        var layout = Layout;
        var extensible = layout.IsExtensible ? value as ExtensibleSequence : null;
        if (extensible is not null && extensible.Source.Suits(writer))
        {
            writer.Write(extensible.Source.Bytes.Span);
            return;
        }

        var unknown = extensible?.Extensions;
        ulong additions = PresentOf(layout.Additions, value) | (unknown?.Presence ?? 0);

        // The preamble comes first, but is filled in last, so that each member is fetched only once.
        int start = Bitmap.Reserve(writer, layout.PreambleBits), bit = layout.IsExtensible ? 1 : 0;
        ulong preamble = additions == 0 ? 0 : Bitmap.Bit(0);
        foreach (var member in CollectionsMarshal.AsSpan(layout.Root))
        {
            bool isPresent = member.TryWrite(writer, value);
            if (member.IsOptional)
            {
                preamble |= isPresent ? Bitmap.Bit(bit) : 0;
                bit++;
            }
        }

        Bitmap.Fill(writer, start, preamble, layout.PreambleBits);
        if (additions != 0)
        {
            WriteAdditions(writer, value, additions, unknown);
        }
    }

    private static ulong PresentOf(List<Member<T>> members, T value)
    {
        ulong bits = 0;
        for (int k = 0; k < members.Count; k++)
        {
            bits |= members[k].IsPresent(value) ? Bitmap.Bit(k) : 0;
        }

        return bits;
    }

    private void WriteAdditions(CoerWriter writer, T value, ulong present, UnknownExtensions? unknown)
    {
        int needed = Bitmap.MaxBits - (int)ulong.TrailingZeroCount(present);
        Bitmap.WriteWithLength(writer, present, Math.Max(needed, unknown?.BitmapLength ?? Layout.Additions.Count));

        // IEEE 1609.2 hashes whatever follows the extension marker as it was sent.
        bool forHashing = writer.ForHashing;
        writer.ForHashing = false;
        foreach (var member in Layout.Additions.Where(member => member.IsPresent(value)))
        {
            int start = writer.BeginOpen();
            member.TryWrite(writer, value);
            writer.EndOpen(start);
        }

        writer.ForHashing = forHashing;
        foreach (var content in unknown?.Contents ?? [])
        {
            writer.WriteWithLength(content.Span);
        }
    }
}
