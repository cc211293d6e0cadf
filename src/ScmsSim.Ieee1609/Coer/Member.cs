using ScmsSim.Ieee1609.Structures;

namespace ScmsSim.Ieee1609.Coer;

/// <summary>What writing needs to know about a SEQUENCE.</summary>
internal sealed class Layout<T>(bool isClosed)
{
    public bool IsExtensible { get; } = !isClosed && typeof(T).IsAssignableTo(typeof(ExtensibleSequence));

    public List<Member<T>> Root { get; } = [];

    /// <summary>Those of the root that have a bit in the preamble.</summary>
    public List<Member<T>> Optional { get; } = [];

    public List<Member<T>> Additions { get; } = [];

    public int PreambleBits => Optional.Count + (IsExtensible ? 1 : 0);
}

/// <summary>One member of a SEQUENCE whose C# type is <typeparamref name="T"/>.</summary>
internal abstract class Member<T>(string name, bool isOptional)
{
    public string Name => name;

    public bool IsOptional => isOptional;

    public abstract bool IsPresent(T value);

    /// <summary>Writes it if it is present, and says whether it was.</summary>
    public abstract bool TryWrite(CoerWriter writer, T value);
}

internal sealed class RequiredMember<T, TValue>(string name, Func<T, TValue> get, Codec<TValue> codec) : Member<T>(name, isOptional: false)
{
    public override bool IsPresent(T value) => true;

    public override bool TryWrite(CoerWriter writer, T value)
    {
        codec.Write(writer, get(value));
        return true;
    }
}

internal sealed class OptionalClass<T, TValue>(string name, Func<T, TValue?> get, Codec<TValue> codec) : Member<T>(name, isOptional: true)
    where TValue : class
{
    public override bool IsPresent(T value) => get(value) is not null;

    public override bool TryWrite(CoerWriter writer, T value)
    {
        if (get(value) is not { } member)
        {
            return false;
        }

        codec.Write(writer, member);
        return true;
    }
}

internal sealed class OptionalStruct<T, TValue>(string name, Func<T, TValue?> get, Codec<TValue> codec) : Member<T>(name, isOptional: true)
    where TValue : struct
{
    public override bool IsPresent(T value) => get(value) is not null;

    public override bool TryWrite(CoerWriter writer, T value)
    {
        if (get(value) is not { } member)
        {
            return false;
        }

        codec.Write(writer, member);
        return true;
    }
}

/// <summary>A version number, which has one value and so needs no place in the C# type.</summary>
internal sealed class VersionMember<T>(string name, byte only) : Member<T>(name, isOptional: false)
{
    public override bool IsPresent(T value) => true;

    public override bool TryWrite(CoerWriter writer, T value)
    {
        writer.WriteByte(only);
        return true;
    }
}
