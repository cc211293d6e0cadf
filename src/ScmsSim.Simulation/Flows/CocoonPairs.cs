using ScmsSim.Crypto.Butterfly;
using ScmsSim.Simulation.KeyTypes;
using ScmsSim.Simulation.Parties;

namespace ScmsSim.Simulation.Flows;

/// <summary>What the RA computed for a batch: f and B.</summary>
internal sealed record RaSide(ExpansionValues Values, CocoonPublicKeys PublicKeys);

/// <summary>What the cars computed for it, f and b, with the check's b·G.</summary>
internal sealed record CarSide(ExpansionValues Values, CocoonPrivateKeys PrivateKeys, CocoonPublicKeys PublicKeys);

/// <summary>Both sides' keys for one batch, compared. A key's place counts from the batch's start. It lasts until the next batch.</summary>
internal sealed class CocoonPairs
{
    private CocoonPairs(IReadOnlyList<KeySeries> batch, RaSide ra, CarSide cars)
    {
        Batch = batch;
        Ra = ra;
        Cars = cars;
    }

    public IReadOnlyList<KeySeries> Batch { get; }

    public RaSide Ra { get; }

    public CarSide Cars { get; }

    public int Count => Ra.PublicKeys.Count;

    public int Mismatched { get; private set; }

    public static CocoonPairs Check(IReadOnlyList<KeySeries> batch, RaSide ra, CarSide cars)
    {
        var pairs = new CocoonPairs(batch, ra, cars);
        int count = pairs.Count;
        for (int place = 0; place < count; place++)
        {
            pairs.Mismatched += pairs.Matches(place) ? 0 : 1;
        }

        return pairs;
    }

    /// <summary>Whether b·G = B. A key of zero is of no use, so it matches nothing.</summary>
    public bool Matches(int place) => Ra.PublicKeys.IsSame(place, Cars.PublicKeys) && !Ra.PublicKeys.IsZero(place);

    /// <summary>Whose key is at this place, and which.</summary>
    public (KeySeries Series, KeyIndex Index) KeyAt(int place)
    {
        int offset = place;
        foreach (var series in Batch)
        {
            if (offset < series.Indices.Count)
            {
                return (series, series.Indices[offset]);
            }

            offset -= series.Indices.Count;
        }

        throw new ArgumentOutOfRangeException(nameof(place));
    }
}
