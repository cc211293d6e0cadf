using CsCheck;

namespace ScmsSim.Testing;

internal static class Property
{
    /// <summary>Checks the same values on every run. CsCheck's own seed fixes only the first value of a sample.</summary>
    public static void Holds<T>(this Gen<T> generator, Action<T> assert, int cases = 100)
    {
        var random = new PCG(stream: 1, seed: 1609);
        for (int k = 0; k < cases; k++)
        {
            generator.Sample(assert, seed: random.ToString(), iter: 1, threads: 1);
            _ = generator.Generate(random, null, out _);
        }
    }
}
