using ScmsSim.Crypto.Kdfs;
using ScmsSim.Simulation.Measuring;
using ScmsSim.Simulation.Scenarios;
using ScmsSim.Simulation.Text;

namespace ScmsSim.Simulation;

/// <summary>A field that a sweep varies, with the values to give it.</summary>
public sealed class SweepAxis
{
    private SweepAxis(ScenarioField field, IReadOnlyList<object> values)
    {
        Field = field;
        Values = values;
    }

    /// <summary>The field's name, as a scenario spells it.</summary>
    public string Name => Field.Name;

    internal ScenarioField Field { get; }

    /// <summary>Each is a name as the scenario spells it, or a <see cref="long"/>.</summary>
    internal IReadOnlyList<object> Values { get; }

    /// <summary>The KDFs that the values name, where the caller gave them.</summary>
    internal IReadOnlyList<Kdf> Kdfs { get; private init; } = [];

    internal bool IsNumeric => Values[0] is long;

    /// <summary>Reads what <c>--vary</c> takes, such as <c>endEntities=10,100</c> or <c>kdf=ieee,kmac128</c>.</summary>
    /// <exception cref="InputException">The field or a value is not valid.</exception>
    public static SweepAxis Parse(string text)
    {
        ArgumentNullException.ThrowIfNull(text);
        if (text.Split('=', 2, StringSplitOptions.TrimEntries) is not [var name, { Length: > 0 } list])
        {
            throw new InputException($"Expected a field and its values, as in kdf=ieee,kmac128, not {SafeText.Quote(text)}.");
        }

        var field = ScenarioField.All.Parse(name);
        return new(field, [.. list.Split(',', StringSplitOptions.TrimEntries).Select(field.Parse).Distinct()]);
    }

    /// <summary>Varies the scenario's KDF over these, which may be your own. A device with a KDF of its own keeps it.</summary>
    /// <exception cref="ArgumentException">There is no KDF, or two have one name.</exception>
    public static SweepAxis OfKdfs(params IEnumerable<Kdf> kdfs)
    {
        var all = Candidates.Checked(kdfs);
        return new(ScenarioField.Kdf, [.. all.Select(kdf => kdf.Name)]) { Kdfs = all };
    }
}
