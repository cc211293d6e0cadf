namespace ScmsSim.Ieee1609.Coer;

/// <summary>SEQUENCE OF: a count, then the items. Every item in the modules takes at least one byte.</summary>
internal sealed class SequenceOf<T>(Codec<T> item) : Codec<IReadOnlyList<T>>
{
    public override bool HasChildren => true;

    public override IReadOnlyList<T> Read(CoerReader reader)
    {
        int start = reader.Position;
        ulong count = reader.ReadInteger(signed: false);
        if (count > (ulong)reader.Remaining)
        {
            throw new CoerException(start, $"a count of {count} runs past the end.");
        }

        reader.Reserve(count);
        var label = reader.Label;
        if (label is not null)
        {
            label.Show(FieldKind.List, $"{count}");
            reader.Framing(start, "(count)", "The size of the count, then the number of items.", $"{count}");
        }

        // The count is only a claim, so memory grows with the items that are really there.
        var items = new List<T>((int)Math.Min(count, 16));
        Field? omitted = null;
        for (int k = 0; k < (int)count; k++)
        {
            if (reader.Label is not null && reader.HasEnoughLabels && k > 0)
            {
                omitted = new("(more)", reader.Position, "Further items, too many to label.");
                omitted.Show(FieldKind.Omitted, $"{(int)count - k}");
                reader.Label = null;
            }

            items.Add(reader.Read(null, item, label?.Meaning, index: k));
        }

        reader.Label = label;
        if (omitted is not null)
        {
            reader.Attach(omitted);
        }

        return items;
    }

    public override void Write(CoerWriter writer, IReadOnlyList<T> value)
    {
        writer.WriteInteger((ulong)value.Count, CoerWriter.SizeOf((ulong)value.Count));
        for (int k = 0; k < value.Count; k++)
        {
            item.Write(writer, value[k]);
        }
    }
}
