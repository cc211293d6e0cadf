using System.Buffers.Binary;
using ScmsSim.Crypto.Butterfly;
using ScmsSim.Crypto.Curves;
using ScmsSim.Crypto.Kdfs;
using ScmsSim.Inspection.Tables;

namespace ScmsSim.Inspection.Checking;

/// <summary>Follows a recipe for batches of rows and compares the keys with theirs. Not safe for two threads at once.</summary>
internal sealed class RecipeRunner(Recipe recipe)
{
    private readonly KeyedKdf _kdf = recipe.KeyTheKdf();
    private readonly uint _prefix = recipe.Prefix ?? (recipe.Purpose == Purpose.Signing ? 0 : recipe.Kdf.EncryptionPrefix);
    private readonly byte[] _order = recipe.Curve.Order.ToArray();
    private Scalar[] _scalars = [];
    private Point[] _points = [];
    private Point[] _rowPoints = [];
    private KeyColumns[] _differences = [];

    public Curve Curve => recipe.Curve;

    /// <summary>The recipe's f.</summary>
    public Scalar Evaluate(KeyIndex index)
    {
        Span<byte> context = stackalloc byte[ExpansionFunction.ContextLength], output = stackalloc byte[recipe.OutputLength];
        var (i, j) = recipe.Index(index);
        BinaryPrimitives.WriteUInt64BigEndian(context, ((ulong)_prefix << 32) | i);
        BinaryPrimitives.WriteUInt32BigEndian(context[8..], j);
        _kdf.Derive(context, output);
        return recipe.Reduce(Curve, output);
    }

    /// <summary>The recipe's b. It needs the caterpillar private key.</summary>
    public Scalar CocoonKey(KeyIndex index) => recipe.Add(Curve, recipe.Caterpillar.PrivateKey!.Value.Value, Evaluate(index));

    /// <summary>For each row, its columns that differ from the recipe's keys. The next call overwrites the result.</summary>
    public ReadOnlySpan<KeyColumns> Compare(ReadOnlySpan<KeyRow> rows, ICurveEngine engine)
    {
        if (_scalars.Length < rows.Length)
        {
            (_scalars, _points, _differences) = (new Scalar[rows.Length], new Point[rows.Length], new KeyColumns[rows.Length]);
        }

        var present = KeyColumns.None;
        for (int k = 0; k < rows.Length; k++)
        {
            _scalars[k] = Evaluate(rows[k].Index);
            present |= rows[k].Columns;
        }

        var differences = _differences.AsSpan(0, rows.Length);
        differences.Clear();
        if (recipe.Caterpillar.PrivateKey is { } a)
        {
            ExpandPrivateKey(a, rows, present, engine);
        }
        else
        {
            ExpandPublicKey(rows, present, engine);
        }

        for (int k = 0; k < rows.Length; k++)
        {
            differences[k] |= Has(rows[k].Columns, KeyColumns.PublicKey)
                && !Encodes(rows[k].PublicKey, _points[k]) ? KeyColumns.PublicKey : 0;
        }

        return differences;
    }

    private static bool Has(KeyColumns columns, KeyColumns column) => (columns & column) != 0;

    /// <summary>Compares bytes, since decompressing a point costs more than making one.</summary>
    private static bool Encodes(ReadOnlySpan<byte> encoded, in Point point)
    {
        Span<byte> compressed = stackalloc byte[Point.CompressedLength];
        return encoded.Length > compressed.Length
            ? encoded.SequenceEqual(point.ToUncompressed())
            : encoded.SequenceEqual(compressed[..point.WriteCompressed(compressed)]);
    }

    /// <summary>With a, private keys are compared as they are, and only public keys need the curve.</summary>
    private void ExpandPrivateKey(CaterpillarPrivateKey a, ReadOnlySpan<KeyRow> rows, KeyColumns present, ICurveEngine engine)
    {
        Span<byte> bytes = stackalloc byte[Scalar.Length];
        for (int k = 0; k < rows.Length; k++)
        {
            _scalars[k] = recipe.Add(Curve, a.Value, _scalars[k]);
            if (Has(rows[k].Columns, KeyColumns.PrivateKey))
            {
                _scalars[k].Reveal(bytes);
                _differences[k] = bytes.SequenceEqual(rows[k].PrivateKey) ? KeyColumns.None : KeyColumns.PrivateKey;
            }
        }

        if (Has(present, KeyColumns.PublicKey))
        {
            engine.MultiplyBase(_scalars.AsSpan(0, rows.Length), _points.AsSpan(0, rows.Length));
        }
    }

    /// <summary>With A alone, a row's private key b is right when b·G = A + f·G.</summary>
    private void ExpandPublicKey(ReadOnlySpan<KeyRow> rows, KeyColumns present, ICurveEngine engine)
    {
        var scalars = _scalars.AsSpan(0, rows.Length);
        var points = _points.AsSpan(0, rows.Length);
        points.Fill(recipe.Caterpillar.PublicKey.Value);
        engine.MultiplyBaseAndAdd(scalars, points, points);
        if (!Has(present, KeyColumns.PrivateKey))
        {
            return;
        }

        for (int k = 0; k < rows.Length; k++)
        {
            scalars[k] = Curve.Reduce(rows[k].PrivateKey);
        }

        Array.Resize(ref _rowPoints, _points.Length);
        engine.MultiplyBase(scalars, _rowPoints.AsSpan(0, rows.Length));
        for (int k = 0; k < rows.Length; k++)
        {
            bool right = _rowPoints[k] == points[k] && _order.AsSpan().SequenceCompareTo(rows[k].PrivateKey) > 0;
            _differences[k] = right || !Has(rows[k].Columns, KeyColumns.PrivateKey) ? KeyColumns.None : KeyColumns.PrivateKey;
        }
    }
}
