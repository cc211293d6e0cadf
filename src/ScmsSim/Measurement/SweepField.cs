using System.Globalization;
using ScmsSim.Simulation;
using ScmsSim.Simulation.Scenarios;
using ScmsSim.Simulation.Text;

namespace ScmsSim.Measurement;

/// <summary>A point of a sweep before it is checked.</summary>
internal sealed record SweepDraft(ScenarioFile File, EngineKind Engine);

/// <summary>Something that a sweep can vary.</summary>
/// <param name="Name">As in a scenario.</param>
/// <param name="Parse">Reads one value.</param>
/// <param name="Set">Puts such a value into a draft.</param>
internal sealed record SweepField(string Name, Func<string, object> Parse, Func<SweepDraft, object, SweepDraft> Set)
{
    public static SweepField Certificates { get; } =
        Named("certificates", Vocabularies.Certificates, (file, name) => file with { Certificates = name });

    public static SweepField Engine { get; } = new(
        "engine",
        text => Vocabularies.Engines.NameOf(Vocabularies.Engines.Parse(text)),
        (draft, name) => draft with { Engine = Vocabularies.Engines.Parse((string)name) });

    public static SweepField Revocations { get; } = Number("revocations", least: 0, Revoke);

    public static Vocabulary<SweepField> All { get; } = new(
        "field",
        [
            Named("kdf", Vocabularies.Kdfs, (file, name) => file with { Kdf = name }),
            Named("curve", Vocabularies.Curves, (file, name) => file with { Curve = name }),
            Named("variant", Vocabularies.Variants, (file, name) => file with { Variant = name }),
            Certificates,
            Engine,
            Number("endEntities", least: 1, Resize),
            Number("iValues.count", least: 1, (file, count) => file with { IValues = file.IValues! with { Count = count } }),
            Number("jValues.count", least: 1, (file, count) => file with { JValues = file.JValues! with { Count = count } }),
            Revocations,
        ],
        field => field.Name);

    private static SweepField Named<T>(string name, Vocabulary<T> values, Func<ScenarioFile, string, ScenarioFile> set) =>
        new(name, text => values.NameOf(values.Parse(text)), (draft, value) => draft with { File = set(draft.File, (string)value) });

    private static SweepField Number(string name, long least, Func<ScenarioFile, long, ScenarioFile> set) => new(
        name,
        text => long.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out long value) && value >= least
            ? value
            : throw new InputException($"{name} takes whole numbers from {least}, without separators, not {SafeText.Quote(text)}."),
        (draft, value) => draft with { File = set(draft.File, (long)value) });

    /// <summary>A fleet of one group keeps its name and its keys. Any other gives way to so many cars, as in a scenario.</summary>
    private static ScenarioFile Resize(ScenarioFile file, long count) =>
        file with { EndEntities = [(file.EndEntities is [var only] ? only : new DeviceEntry()) with { Count = count }] };

    /// <summary>The first devices of the fleet, from the first period.</summary>
    private static ScenarioFile Revoke(ScenarioFile file, long count)
    {
        var fleet = (file with { Revocations = null, Faults = null, Expect = null }).Read(Vocabularies.Kdfs).Fleet;
        if (count > Math.Min(fleet.Count, JsonSource.MaxListLength))
        {
            throw new InputException(count > fleet.Count
                ? $"The fleet has only {Format.Count(fleet.Count, "device")} to revoke. Raise endEntities."
                : $"A scenario can revoke at most {JsonSource.MaxListLength:N0} devices.");
        }

        return file with { Revocations = [.. Enumerable.Range(0, (int)count).Select(k => new RevocationEntry { Device = fleet[k].Name })] };
    }
}
