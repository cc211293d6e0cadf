using ScmsSim.Crypto.Kdfs;
using ScmsSim.Simulation.Flows;
using ScmsSim.Simulation.Measuring;

namespace ScmsSim.Simulation;

/// <summary>One KDF's row in a comparison. Every time is in nanoseconds for one cocoon key.</summary>
public sealed class ComparedKdf
{
    internal ComparedKdf(Kdf kdf, KeyResult keys, StepSamples samples)
    {
        Kdf = kdf;
        Keys = keys;
        Samples = samples;
        KdfTime = samples.Sum(cost => cost.Step == KeySteps.RaKdf.Name || cost.Step == KeySteps.DeviceKdf.Name);
        FlowTime = samples.Total;
        EndEntityTime = samples.OfParty(KeySteps.EndEntity);
        RaTime = samples.OfParty(KeySteps.Ra);
        CheckTime = samples.OfParty(KeySteps.Simulator);
    }

    /// <summary>The KDF as it was given.</summary>
    public Kdf Kdf { get; }

    /// <summary>Its name.</summary>
    public string Name => Kdf.Name;

    /// <summary>The outcome for the keys that were checked.</summary>
    public KeyResult Keys { get; }

    /// <summary>
    /// The digest that a run gives under this KDF. It is null where the check of a large fleet stopped early, which
    /// <see cref="ComparisonOptions.AllKeys"/> prevents.
    /// </summary>
    public string? Digest { get; internal init; }

    /// <summary>The end entity's time: key generation, the KDF and a + f.</summary>
    public Distribution EndEntityNanos => EndEntityTime.Summary;

    /// <summary>The RA's time: the KDF and A + f·G.</summary>
    public Distribution RaNanos => RaTime.Summary;

    /// <summary>The time of the simulator's check, which no real system runs.</summary>
    public Distribution CheckNanos => CheckTime.Summary;

    /// <summary>Both parties and the check together.</summary>
    public Distribution FlowNanos => FlowTime.Summary;

    /// <summary>The part of the flow that both parties spend in the KDF, with its key set-up and the reduction mod n.</summary>
    public Distribution KdfNanos => KdfTime.Summary;

    /// <summary>The time of each party's steps.</summary>
    public IReadOnlyList<StepTiming> Steps => Samples.Timings;

    internal StepSamples Samples { get; }

    internal int KeysPerSample => Samples.Calls;

    internal TimingSeries KdfTime { get; }

    internal TimingSeries FlowTime { get; }

    internal TimingSeries EndEntityTime { get; }

    internal TimingSeries RaTime { get; }

    internal TimingSeries CheckTime { get; }

    internal Ratio Share => Ratio.Of(KdfTime, FlowTime);
}
