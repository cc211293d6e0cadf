namespace ScmsSim.Simulation.Primitives;

/// <summary>A party refused a message. The text names the rule that the message breaks.</summary>
internal sealed class ProtocolException(string message) : Exception(message);
