namespace ScmsSim.Simulation.Measuring;

/// <summary>How many rounds a measurement may have, and how many it gets by default.</summary>
internal static class RoundCount
{
    public const int Fewest = 2, Most = 100_000, MostByDefault = 200;
    public const double DefaultSeconds = 7;

    public static int Checked(int rounds, string option = "Rounds") => rounds is >= Fewest and <= Most
        ? rounds
        : throw new ArgumentOutOfRangeException(
            option, rounds, $"An interval needs at least {Fewest} rounds, and the limit is {Most:N0}.");

    /// <summary>As many as fit in <see cref="DefaultSeconds"/>.</summary>
    public static int Fitting(WarmUp warmUp, int fewest) => (int)Math.Clamp(DefaultSeconds / warmUp.RoundSeconds, fewest, MostByDefault);
}
