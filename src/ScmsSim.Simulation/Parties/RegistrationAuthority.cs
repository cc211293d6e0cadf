using ScmsSim.Crypto.Kdfs;
using ScmsSim.Simulation.KeyTypes;

namespace ScmsSim.Simulation.Parties;

/// <summary>
/// The RA's key half. It works from requests alone, so it can compute every B of a device, and no b.
/// <see cref="RegistrationOffice"/> is its certificate half. For one thread, and each result lasts until the next batch.
/// </summary>
internal sealed class RegistrationAuthority(Kdf kdf, KeyType keyType)
{
    private readonly KdfBatch _kdf = new(keyType);
    private readonly KeyArithmetic _math = keyType.NewArithmetic();

    /// <summary>f = KDF(k, prefix ‖ i ‖ j) mod n, for each i and j.</summary>
    public ExpansionValues Derive(IReadOnlyList<CocoonRequest> requests)
    {
        foreach (var request in requests)
        {
            var k = request.ExpansionKey;
            _kdf.Add(kdf, k, request.Purpose, request.Indices);
        }

        var output = _kdf.Derive();
        var f = _math.Reduce(output);
        return f;
    }

    /// <summary>B = A + f·G, for each i and j.</summary>
    public CocoonPublicKeys Expand(IReadOnlyList<CocoonRequest> requests, ExpansionValues f)
    {
        var A = requests.Select(request => request.PublicKey.Repeat(request.Indices.Count));
        var B = _math.AddTimesG(A, f);
        return B;
    }
}
