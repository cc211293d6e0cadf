using nietras.SeparatedValues;
using ScmsSim.Simulation.Measuring;

namespace ScmsSim.Reports.Timing;

/// <summary>A series with what it measures. Its names come from code, never from a scenario's text.</summary>
internal sealed record NamedSeries(string Kind, string Name, string Measure, TimingSeries Series)
{
    public string Label => Measure switch
    {
        "kdf" => $"{Name}, in KDF",
        "flow" => $"{Name}, flow",
        "endEntity" => $"{Name}, end entity",
        "ra" => $"{Name}, RA",
        _ when Kind == "point" => $"{Name}: {Measure}",
        "withKeySetup" => $"{Function}, with set-up",
        "withoutXor" => $"{Function}, without XOR",
        _ => $"{Function}, {Measure}",
    };

    private string Function => $"{Name} {Kind.ToUpperInvariant()}";
}

/// <summary>Writes <c>--samples</c>: one row for each sample, outliers included.</summary>
internal static class SamplesCsv
{
    public static void Write(TextWriter output, IEnumerable<NamedSeries> all)
    {
        using var csv = Sep.New(',').Writer().To(output, leaveOpen: true);
        foreach (var (kind, name, measure, series) in all)
        {
            foreach (var (round, nanos) in series.Nanos.Index())
            {
                using var row = csv.NewRow();
                row["kind"].Set(kind);
                row["name"].Set(name);
                row["measure"].Set(measure);
                row["round"].Format(round + 1);
                row["calls"].Format(series.Calls);
                row["nanos"].Format(nanos);
                row["outlier"].Set(series.Summary.IsOutlier(nanos) ? "true" : "false");
            }
        }
    }
}
