namespace ScmsSim.Simulation;

/// <summary>How far a run has come. It counts keys first, and then any certificates.</summary>
/// <param name="Unit">"keys" or "certificates".</param>
/// <param name="Done">How many are finished.</param>
/// <param name="Total">How many there are.</param>
public readonly record struct RunProgress(string Unit, long Done, long Total);
