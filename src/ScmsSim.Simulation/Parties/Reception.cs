using ScmsSim.Crypto.Butterfly;
using ScmsSim.Ieee1609.Rules;
using ScmsSim.Ieee1609.Structures;

namespace ScmsSim.Simulation.Parties;

/// <summary>Which of a device's checks a response failed.</summary>
internal enum Rejection
{
    /// <summary>The ACA's signature on the response is missing or wrong.</summary>
    BadSignature,

    /// <summary>The response does not decrypt with the device's cocoon key.</summary>
    CannotDecrypt,

    /// <summary>The certificate inside is not one that this ACA issued for this period.</summary>
    BadCertificate,

    /// <summary>The device's private key does not match the certified public key.</summary>
    KeyMismatch,
}

/// <summary>What a device made of one response.</summary>
internal abstract record Reception(KeyIndex Index)
{
    /// <param name="Index">Which response.</param>
    /// <param name="Reason">The check that it failed.</param>
    /// <param name="Rule">The rule that it broke, in a sentence.</param>
    internal sealed record Rejected(KeyIndex Index, Rejection Reason, string Rule) : Reception(Index);

    internal sealed record Accepted(KeyIndex Index, Certificate Certificate, ButterflyPrivateKey Key) : Reception(Index);
}

/// <summary>Ends a device's checks at the first that fails.</summary>
internal sealed class RejectionException(Rejection reason, string rule) : Exception(rule)
{
    public Rejection Reason => reason;
}

internal static class Rejections
{
    /// <summary>Files any error of one check under that check's name.</summary>
    public static async Task<T> OrReject<T>(this Task<T> check, Rejection reason)
    {
        try
        {
            return await check;
        }
        catch (ProtocolException error)
        {
            throw new RejectionException(reason, error.Message);
        }
    }
}
