namespace ScmsSim.Simulation;

/// <summary>How far a call has come in its present phase. A run counts keys first, and then any certificates.</summary>
/// <param name="Unit">What is counted: "keys", "certificates", "points", "rounds", "files" or "bytes".</param>
/// <param name="Done">How many are finished.</param>
/// <param name="Total">How many there are, or 0 for a stream that cannot tell its length.</param>
public readonly record struct RunProgress(string Unit, long Done, long Total);
