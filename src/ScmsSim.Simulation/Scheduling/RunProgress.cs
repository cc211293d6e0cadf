namespace ScmsSim.Simulation;

/// <summary>How far a call has come in its present phase. A run counts keys first, and then any certificates.</summary>
/// <param name="Unit">What is counted: "keys" or "certificates", and in a measurement also "points" or "rounds".</param>
/// <param name="Done">How many are finished.</param>
/// <param name="Total">How many there are.</param>
public readonly record struct RunProgress(string Unit, long Done, long Total);
