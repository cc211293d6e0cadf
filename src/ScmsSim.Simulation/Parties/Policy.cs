using ScmsSim.Ieee1609.Structures;
using ScmsSim.Simulation.Scenarios;

namespace ScmsSim.Simulation.Parties;

/// <summary>What every party knows about the deployment: the kind of certificate, and how many a device gets for which weeks.</summary>
internal sealed record Policy(CertificateType Type, Variant Variant, IndexGrid Indices)
{
    public const ushort CrlSeries = 1;

    /// <summary>The last week whose start fits a Time32. Later values of i are valid in a certificate, and keep this date.</summary>
    private const uint LastDatedPeriod = 6526;

    /// <summary>For authorities and enrollment: it spans every dated week.</summary>
    public static ValidityPeriod LongValidity { get; } = new(Time32.UsEpoch, new(130, DurationUnit.Years));

    /// <summary>The time in all provisioning messages, so that it tells no two devices apart.</summary>
    public Time32 Now => StartOf(Indices.I.From);

    public static Policy Of(Scenario scenario) => new(
        scenario.Certificates == CertificateKind.Explicit ? CertificateType.Explicit : CertificateType.Implicit,
        scenario.Variant,
        scenario.Indices);

    public static Time32 StartOf(uint period) => Time32.OfUsPeriod(Math.Min(period, LastDatedPeriod));

    /// <summary>A week, and an hour of overlap with the next.</summary>
    public static ValidityPeriod ValidityOf(uint period) => new(StartOf(period), new(169, DurationUnit.Hours));
}
