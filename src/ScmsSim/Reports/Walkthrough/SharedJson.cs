using System.Text.Json;

namespace ScmsSim.Reports.Walkthrough;

/// <summary>
/// Packs JSON so that equal parts are stored once. The result is an array of entries, the root last. In an entry that is an
/// array or an object, each member is the index of an earlier entry.
/// </summary>
internal sealed class SharedJson
{
    private readonly OrderedDictionary<string, int> _entries = [];

    /// <summary>Strings keep the escapes that they came with.</summary>
    public static string Pack(JsonElement root)
    {
        var packed = new SharedJson();
        packed.Add(root);
        return $"[{string.Join(',', packed._entries.Keys)}]";
    }

    private int Add(JsonElement element)
    {
        string entry = element.ValueKind switch
        {
            JsonValueKind.Array => $"[{string.Join(',', element.EnumerateArray().Select(Add))}]",
            JsonValueKind.Object =>
                $"{{{string.Join(',', element.EnumerateObject().Select(member => $"\"{member.Name}\":{Add(member.Value)}"))}}}",
            _ => element.GetRawText(),
        };
        _entries.TryAdd(entry, _entries.Count, out int index);
        return index;
    }
}
