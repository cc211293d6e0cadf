using System.Globalization;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace ScmsSim.Simulation.Text;

/// <summary>Writes a seed above 2^53 as a string, since jq and JavaScript would round it to another seed.</summary>
internal sealed class SeedConverter : JsonConverter<ulong>
{
    private const ulong LargestExactDouble = 1UL << 53;

    public override ulong Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
        throw new NotSupportedException("ScenarioReader reads seeds.");

    public override void Write(Utf8JsonWriter writer, ulong value, JsonSerializerOptions options)
    {
        if (value <= LargestExactDouble)
        {
            writer.WriteNumberValue(value);
        }
        else
        {
            writer.WriteStringValue(value.ToString(CultureInfo.InvariantCulture));
        }
    }
}
