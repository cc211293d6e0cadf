namespace ScmsSim.Input;

/// <summary>Bad input or usage. The message says what is wrong, where, and what to try; it holds no secret.</summary>
internal sealed class InputException(string message) : Exception(message)
{
    /// <summary>Runs a parser and puts the place, such as a flag's name, in front of any complaint that it has.</summary>
    public static T At<T>(string place, Func<T> parse)
    {
        try
        {
            return parse();
        }
        catch (Exception error) when (error is InputException or ArgumentException)
        {
            throw new InputException($"{place}: {error.Message}");
        }
    }

    public static void At(string place, Action parse) => At(place, () =>
    {
        parse();
        return true;
    });
}
