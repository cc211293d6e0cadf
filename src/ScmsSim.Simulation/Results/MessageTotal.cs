// The namespace that it was released in.
namespace ScmsSim.Simulation.Running;

/// <summary>All the messages of one kind that a run sent.</summary>
/// <param name="Name">The kind.</param>
/// <param name="From">The party that sends it.</param>
/// <param name="To">The party that gets it.</param>
/// <param name="Count">How many there were.</param>
/// <param name="Bytes">Their lengths as COER, summed, without any transport around them.</param>
public sealed record MessageTotal(string Name, string From, string To, long Count, long Bytes);
