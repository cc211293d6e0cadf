using ScmsSim.Simulation;
using ScmsSim.Simulation.Scenarios;
using ScmsSim.Simulation.Text;

namespace ScmsSim.Measurement;

/// <summary>A field with the values to give it. A value is a name as the scenario spells it, or a <see cref="long"/>.</summary>
internal sealed record SweepAxis(SweepField Field, IReadOnlyList<object> Values)
{
    public string Name => Field.Name;

    public bool IsNumeric => Values[0] is long;
}

/// <summary>One combination, with a value for each axis.</summary>
internal sealed record SweepPoint(IReadOnlyList<object> Values, Scenario Scenario, EngineKind Engine);

/// <summary>Every combination of a sweep, each a valid scenario, with the last axis changing fastest.</summary>
internal sealed record SweepPlan(Scenario Scenario, EngineKind Engine, IReadOnlyList<SweepAxis> Axes, IReadOnlyList<SweepPoint> Points)
{
    public const int MostAxes = 3, MostPoints = 500;

    /// <summary>Whether a point without certificates had to leave out faults or revocations.</summary>
    public bool LeavesOut { get; private init; }

    /// <summary>Reads arguments such as <c>kdf=ieee,kmac128</c>.</summary>
    /// <exception cref="InputException">A field, a value or a combination is not valid, or there are too many.</exception>
    public static SweepPlan Parse(Scenario scenario, EngineKind engine, IReadOnlyList<string> arguments)
    {
        if (arguments.Count > MostAxes)
        {
            throw new InputException($"A sweep varies at most {MostAxes} fields, not {arguments.Count}.");
        }

        SweepAxis[] axes = [.. arguments.Select(ParseAxis)];
        if (axes.CountBy(axis => axis.Name).FirstOrDefault(field => field.Value > 1).Key is { } twice)
        {
            throw new InputException($"{twice} is given twice. List all its values once, as in {twice}=a,b,c.");
        }

        long count = axes.Aggregate(1L, (product, axis) => product * axis.Values.Count);
        if (count > MostPoints)
        {
            throw new InputException($"These values make {count:N0} points, and the limit is {MostPoints}. Use fewer.");
        }

        IEnumerable<object[]> combinations = [[]];
        foreach (var axis in axes)
        {
            combinations = combinations.SelectMany(_ => axis.Values, (before, value) => (object[])[.. before, value]);
        }

        SweepPoint[] points = [.. combinations.Select(values => PointAt(scenario, engine, axes, values))];
        bool needsCertificates =
            scenario.Faults.Count + scenario.Revocations.Count > 0 || axes.Any(axis => axis.Field == SweepField.Revocations);
        return new(scenario, engine, axes, points)
        {
            LeavesOut = needsCertificates && points.Any(point => point.Scenario.Certificates == CertificateKind.None),
        };
    }

    /// <summary>"kdf=ieee, endEntities=10".</summary>
    public static string Describe(IEnumerable<SweepAxis> axes, IEnumerable<object> values) =>
        string.Join(", ", axes.Zip(values, (axis, value) => $"{axis.Name}={value}"));

    public string Describe(SweepPoint point) => Describe(Axes, point.Values);

    private static SweepAxis ParseAxis(string argument)
    {
        if (argument.Split('=', 2, StringSplitOptions.TrimEntries) is not [var name, { Length: > 0 } list])
        {
            throw new InputException($"Expected a field and its values, as in kdf=ieee,kmac128, not {SafeText.Quote(argument)}.");
        }

        var field = SweepField.All.Parse(name);
        return new(field, [.. list.Split(',', StringSplitOptions.TrimEntries).Select(field.Parse).Distinct()]);
    }

    private static SweepPoint PointAt(Scenario scenario, EngineKind engine, SweepAxis[] axes, object[] values)
    {
        try
        {
            // Revocations name devices, so they come after the fleet.
            var draft = new SweepDraft(ScenarioFile.Of(scenario), engine);
            foreach (var (axis, value) in axes.Zip(values).OrderBy(pair => pair.First.Field == SweepField.Revocations))
            {
                draft = axis.Field.Set(draft, value);
            }

            var file = draft.File;
            bool variesCertificates = axes.Any(axis => axis.Field == SweepField.Certificates);
            if (variesCertificates && file.Certificates == Vocabularies.Certificates.NameOf(CertificateKind.None))
            {
                file = file with { Faults = null, Revocations = null, Expect = file.Expect! with { Rejected = 0 } };
            }

            return new(values, file.Read(Vocabularies.Kdfs), draft.Engine);
        }
        catch (InputException error)
        {
            throw new InputException($"With {Describe(axes, values)}: {error.Message}");
        }
    }
}
