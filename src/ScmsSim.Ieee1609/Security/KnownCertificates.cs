using System.Collections.Concurrent;
using ScmsSim.Ieee1609.Structures;

namespace ScmsSim.Ieee1609.Security;

/// <summary>The certificates that a verifier was given, which it keeps, and the latest of those that it has learnt.</summary>
internal sealed class KnownCertificates(IEnumerable<Certificate> given)
{
    /// <summary>Two generations of this size bound the memory, and whatever is in use stays in the newer.</summary>
    private const int Generation = 2048;

    private readonly Dictionary<HashedId8, Known> _given =
        given.DistinctBy(one => one.HashedId8).ToDictionary(one => one.HashedId8, one => new Known(one));
    private readonly Lock _turning = new();
    private ConcurrentDictionary<HashedId8, Known> _newer = [];
    private ConcurrentDictionary<HashedId8, Known> _older = [];

    public Known? Find(HashedId8 id)
    {
        if (_given.TryGetValue(id, out var known) || _newer.TryGetValue(id, out known))
        {
            return known;
        }

        return _older.TryGetValue(id, out known) ? Keep(known) : null;
    }

    public void Learn(Certificate certificate)
    {
        if (Find(certificate.HashedId8) is null)
        {
            Keep(new(certificate));
        }
    }

    private Known Keep(Known known)
    {
        lock (_turning)
        {
            if (_newer.Count >= Generation)
            {
                _older = _newer;
                _newer = [];
            }

            return _newer[known.Certificate.HashedId8] = known;
        }
    }
}

/// <summary>A certificate, with the outcome of checking it once that is known.</summary>
internal sealed class Known(Certificate certificate)
{
    public Certificate Certificate => certificate;

    public Link? Checked { get; set; }
}
