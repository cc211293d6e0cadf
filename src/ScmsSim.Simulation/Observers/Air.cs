using ScmsSim.Crypto.Schemes;
using ScmsSim.Simulation.Parties;

namespace ScmsSim.Simulation.Observers;

/// <summary>A pseudonym that was heard, by its number in the run. Every observer hears the air; none sees the sender.</summary>
internal readonly record struct Heard(int Number, Sighting Sighting);

/// <summary>What is kept of every pseudonym until the CRLs come.</summary>
internal readonly record struct AirRecord(ushort Period, LinkageValue LinkageValue);

/// <summary>An observer's claim that a pseudonym belongs with the others of a group and, perhaps, to a named device.</summary>
internal readonly record struct Claim(int Pseudonym, ulong Group, string? Device = null);
