using System.Text.Json;
using ScmsSim.Simulation.Text;

namespace ScmsSim.Reports;

/// <summary>How every command writes JSON.</summary>
internal static class JsonReport
{
    public const int FormatVersion = JsonStyle.FormatVersion;

    public static void Write<T>(TextWriter output, T result) => output.WriteLine(JsonSerializer.Serialize(result, JsonStyle.Options));
}
