using System.Text.Json;
using ScmsSim.Simulation.Text;

namespace ScmsSim.Reports;

/// <summary>How every command writes JSON.</summary>
internal static class JsonReport
{
    /// <summary>The first field of every result.</summary>
    public const int FormatVersion = 1;

    public static void Write<T>(TextWriter output, T result) => output.WriteLine(JsonSerializer.Serialize(result, JsonStyle.Options));
}
