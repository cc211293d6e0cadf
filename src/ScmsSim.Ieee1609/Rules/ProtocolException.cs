namespace ScmsSim.Ieee1609.Rules;

/// <summary>A message was refused. The text names the rule that it breaks.</summary>
internal sealed class ProtocolException(string message) : Exception(message);
