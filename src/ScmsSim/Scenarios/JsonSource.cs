using System.Text;
using System.Text.Json;
using ScmsSim.Input;
using ScmsSim.Output;

namespace ScmsSim.Scenarios;

/// <summary>A JSON file whose syntax is checked, and which can turn a byte offset into a line and a column.</summary>
internal sealed class JsonSource
{
    public const int MaxDepth = 32;

    private readonly string _name;
    private readonly byte[] _utf8;

    private JsonSource(string name, string text) => (_name, _utf8) = (name, Encoding.UTF8.GetBytes(text));

    /// <summary>Checks the syntax, with comments and trailing commas allowed, and returns the top value.</summary>
    public static JsonPlace Parse(string name, string text) => new JsonSource(name, text).Check();

    public Utf8JsonReader ReaderAt(int offset) => new(
        _utf8.AsSpan(offset), new JsonReaderOptions { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip });

    public InputException Error(int offset, string path, string message)
    {
        var before = _utf8.AsSpan(0, offset);
        int column = Encoding.UTF8.GetCharCount(before[(before.LastIndexOf((byte)'\n') + 1)..]) + 1;
        return new($"{_name}, line {before.Count((byte)'\n') + 1}, column {column}, at {path}: {message}");
    }

    private JsonPlace Check()
    {
        if (_utf8.AsSpan().Trim(" \t\n"u8).IsEmpty)
        {
            throw new InputException($"{_name}: The scenario is empty. The smallest one is {{}}.");
        }

        var reader = ReaderAt(0);
        try
        {
            reader.Read();
            var root = new JsonPlace(this, (int)reader.TokenStartIndex, reader.TokenType, "$");
            while (reader.Read())
            {
                if (reader.CurrentDepth >= MaxDepth && reader.TokenType is JsonTokenType.StartArray or JsonTokenType.StartObject)
                {
                    throw Error((int)reader.TokenStartIndex, "$", $"The JSON nests past the depth limit of {MaxDepth}.");
                }
            }

            return root;
        }
        catch (JsonException error)
        {
            // For a bad literal the reader quotes the rest of the file, which may hold a key.
            string reason = error.Message.Contains("invalid JSON literal", StringComparison.Ordinal)
                ? "Text needs double quotes around it."
                : SafeText.HideKeys(error.Message.Split(" LineNumber:")[0]);
            throw new InputException(
                $"{_name}, line {error.LineNumber + 1}, column {error.BytePositionInLine + 1}: This is not valid JSON. {reason}");
        }
    }
}
