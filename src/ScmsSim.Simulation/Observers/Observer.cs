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
    Crl = 16,
}

/// <summary>An observer's claim that a pseudonym belongs with the others of a group and, perhaps, to a named device.</summary>
internal readonly record struct Claim(int Pseudonym, ulong Group, string? Device = null)
{
    public static Claim Naming(int pseudonym, Registration device) => new(pseudonym, device.Enrollment.HashedId8.Value, device.DeviceName);
}

/// <summary>One attempt to link pseudonyms, over one run. A new one is a class, and a line in <see cref="All"/>.</summary>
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

    public static Observer[] All(Policy policy) =>
    [
        new Eavesdropper(),
        new RaByKeys(),
        new AcaByOrder(policy),
        new OneLa(),
        new RaAndAca(),
        new CrlHolder(),
    ];

    /// <summary>Sees the run a batch at a time, in order. It may claim each pseudonym once, now or later.</summary>
    public virtual IEnumerable<Claim> Watch(Evidence evidence) => [];

    /// <summary>Makes its last claims, after the CRLs are out.</summary>
    public virtual IEnumerable<Claim> Conclude(Aftermath aftermath) => [];
}
