using ScmsSim.Crypto.Curves;
using ScmsSim.Simulation.Parties;

namespace ScmsSim.Simulation.Observers;

/// <summary>Whose records an observer has. Everyone hears the air.</summary>
[Flags]
internal enum Members
{
    None = 0,
    Ra = 1,
    Aca = 2,
    FirstLa = 4,
    SecondLa = 8,
    BothLas = FirstLa | SecondLa,
    Crl = 16,
}

/// <summary>An observer's claim about one pseudonym, by its number in the run.</summary>
internal abstract record Claim(int Pseudonym)
{
    /// <summary>It belongs with the others that get this label.</summary>
    internal sealed record Grouping(int Pseudonym, ulong Label) : Claim(Pseudonym);

    /// <summary>It is this device's.</summary>
    internal sealed record Naming(int Pseudonym, string Device) : Claim(Pseudonym);

    /// <summary>It is one of these devices', and the observer can only guess which.</summary>
    internal sealed record Narrowing(int Pseudonym, IReadOnlyCollection<string> Devices) : Claim(Pseudonym);
}

/// <summary>
/// One attempt to link pseudonyms, over one run. A new one is a class, and a line in <see cref="All"/>. Attempts with the same id
/// share a row of the table.
/// </summary>
/// <param name="id">Who tries, in JSON.</param>
/// <param name="title">The same in prose.</param>
/// <param name="members">Whose records it gets. It is refused any others.</param>
internal abstract class Observer(string id, string title, Members members)
{
    public string Id => id;

    public string Title => title;

    public Members Members => members;

    /// <summary>What it tries, in a few words.</summary>
    public abstract string Attempt { get; }

    /// <summary>Whether it will spend more on the next batch than it could on every one, unless its guess holds.</summary>
    public virtual bool IsSampling => false;

    public static Observer[] All(Policy policy, ICurveEngine engine, int pseudonyms) =>
    [
        new Eavesdropper(pseudonyms),
        new EavesdropperById(pseudonyms),
        new EavesdropperByZeroKey(policy, engine),
        new RaByKeys(engine),
        new AcaByOrder(policy, reversed: false),
        new AcaByOrder(policy, reversed: true),
        new AcaByZeroKey(policy, engine),
        new OneLa(),
        new RaAndAca(),
        new CrlHolder(),
        new BothLas(),
        new AcaAndLa(),
        new RaAndLa(),
        new RaAndBothLas(),
        new RaAndCrl(),
    ];

    /// <summary>Sees the run a batch at a time, in order. It may claim each pseudonym once, now or later.</summary>
    public virtual IEnumerable<Claim> Watch(Evidence evidence) => [];

    /// <summary>Makes its last claims, after the CRLs are out.</summary>
    public virtual IEnumerable<Claim> Conclude(Aftermath aftermath) => [];
}
