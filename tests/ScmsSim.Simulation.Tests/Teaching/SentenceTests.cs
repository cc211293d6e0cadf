using ScmsSim.Crypto.Curves;
using ScmsSim.Simulation.Faults;
using ScmsSim.Simulation.Scenarios;
using ScmsSim.Simulation.Teaching;

namespace ScmsSim.Simulation.Tests.Teaching;

/// <summary>Over random scenarios with faults, what <c>explain</c> and <c>run</c> say must agree with what the faults do.</summary>
public sealed class SentenceTests
{
    public static TheoryData<int> Seeds => [.. Enumerable.Range(1, 24)];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Each_sentence_follows_from_the_faults(int seed)
    {
        var scenario = RandomScenario(seed);
        bool Has(string fault) => scenario.Faults.Any(one => one.Name == fault);
        bool rejects = Has("raSwapsKey") || Has("tamperedResponse");
        bool badC = Has("noAcaRandomness") || Has("constantAcaRandomness");
        var expected = new Dictionary<string, bool>
        {
            ["eavesdropper"] = Has("fixedTemporaryId") || (badC && Has("publicExpansionKey")),
            ["RA"] = badC,
            ["ACA"] = Has("noShuffle") || Has("publicExpansionKey"),
            ["one LA"] = Has("oneLinkageAuthority"),
        };
        string[] linkers = [.. expected.Where(observer => observer.Value && !rejects).Select(observer => observer.Key)];

        var result = Runs.Run(scenario);
        string story = Tell(scenario);
        bool Says(string words) => story.Contains(words, StringComparison.Ordinal);

        Assert.Equal(
            linkers, result.Certificates!.Linking.Where(row => expected.ContainsKey(row.Title) && row.Succeeds).Select(row => row.Title));
        Assert.Equal(rejects, result.Notes.Count == 1);
        Assert.Equal(!rejects, result.Findings.Any(finding => finding.Text.StartsWith("Revoking 1 device", StringComparison.Ordinal)));
        Assert.Equal(expected["ACA"] && !(Has("raSwapsKey") && scenario.Variant == Variant.CompactUnified && !Has("noShuffle")),
            result.Certificates.AnonymitySet == 1);

        Assert.Equal(!badC, Says("moves the key by a random"));
        Assert.Equal(Has("noAcaRandomness"), Says("adds no randomness"));
        Assert.Equal(!Has("noShuffle"), Says("The RA mixes"));
        Assert.Equal(!Has("oneLinkageAuthority"), Says("neither can recognise"));
        Assert.Equal(scenario.Variant != Variant.CompactUnified, Says("The ACA signs the answer"));
        Assert.Equal(!rejects && linkers.Length == 0, Says("stays private"));
        Assert.Equal(!rejects && linkers.Length == 0, Says("No party succeeds alone"));
        Assert.Equal(linkers.Length > 0, Says($"Linked without any help by: {string.Join(", ", linkers)}."));
        Assert.Equal(linkers.Length > 0, Says("linked it long before"));
        Assert.All(Fault.All, fault => Assert.Equal(Has(fault.Name) && !(rejects && fault.Step == "sign"), Says($"Fault {fault.Name}:")));
    }

    [Fact]
    public void An_honest_story_names_the_three_dangerous_pairs() => Assert.Contains(
        "must be kept apart: RA and ACA; both LAs; ACA and one LA.", Tell(BundledScenarios.Load("revocation")), StringComparison.Ordinal);

    [Fact]
    public void Every_fault_is_registered_and_has_a_bundled_scenario()
    {
        var bundled = BundledScenarios.Names.Values.SelectMany(name => BundledScenarios.Load(name).Faults);

        Assert.Equal(
            typeof(Fault).Assembly.GetTypes().Where(type => type.IsSubclassOf(typeof(Fault))).ToHashSet(),
            [.. bundled.Select(fault => fault.GetType())]);
    }

    /// <summary>Faults that end the story early are rarer, so that most stories reach the revocation.</summary>
    private static Scenario RandomScenario(int seed)
    {
        var random = new Random(seed);
        var builder = new ScenarioBuilder
        {
            Seed = (ulong)seed,
            Variant = (Variant)random.Next(3),
            Certificates = (CertificateKind)random.Next(1, 3),
        };
        foreach (var fault in Fault.All.Where(fault => random.Next(fault is RaSwapsKey or TamperedResponse ? 8 : 4) == 0))
        {
            builder.AddFault(fault.Name);
        }

        return builder.AddDevices("car", random.Next(3, 6)).IValues(600, 4).JValues(0, random.Next(3, 5)).Revoke("car-2", 602).Build();
    }

    /// <summary>The prose about a key from before the revocation.</summary>
    private static string Tell(Scenario scenario)
    {
        var focus = Focus.On(scenario, Focus.DefaultDevice(scenario), i: 600, j: 0);
        var trace = new Tracer(scenario, new FastEngine(scenario.Curve, 1), focus).Trace(focus.Index);
        return string.Join('\n',
            trace.Steps.SelectMany(step => step.Items.OfType<NoteItem>().Select(note => note.Text).Append(step.Title).Append(step.Why)));
    }
}
