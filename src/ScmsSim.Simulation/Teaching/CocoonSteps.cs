using ScmsSim.Crypto.Butterfly;
using ScmsSim.Crypto.Kdfs;

namespace ScmsSim.Simulation.Teaching;

/// <summary>From the KDF's input to the cocoon key, on both sides.</summary>
internal sealed class CocoonSteps(Story story, Scenario scenario, KeyRecords keys, KeyIndex index)
{
    private static readonly Party[] Both = [Party.Car, Party.Ra];

    private bool KdfsDiffer => keys.Car.Kdf.Name != scenario.Kdf.Name;

    public void Tell()
    {
        story.Chapter = "Cocoon";
        NameTheKey();
        Reduce(RunKdf());
        Expand();
        story.Begin(
            "toy",
            "The same on a toy curve",
            $"The curve `y² = x³ + {ToyCurve.CoefficientA}x + {ToyCurve.CoefficientB} mod {ToyCurve.Prime}` has only {ToyCurve.Order} "
            + "points, counting the point at infinity. The car adds two numbers and the RA adds two points, and they land on the "
            + "same point. Here you could find `a` from `A` by counting. A real curve has about 2²⁵⁶ points.",
            Both);
        story.Add(ToyCurve.Expand(choice: keys[Purpose.Signing, index].RaKey.Value.ToCompressed()[^1]));
        if (scenario.Purposes.Contains(Purpose.Encryption))
        {
            ExpandForEncryption();
        }
    }

    private static ByteField[] Label(IEnumerable<KdfField> fields) => [.. fields.Select(part => new ByteField(
        part.Name,
        part.Bytes.Hex(),
        part.Meaning,
        part.Name is "i" or "j" or "counter" or "length" ? $"{new System.Numerics.BigInteger(part.Bytes.Span, true, true)}" : null))];

    private string ExpansionKey(Purpose purpose) => keys.Car.Request[purpose].ExpansionKey.Reveal().Hex();

    /// <summary>Only those who run the KDF know which i and j belong together with a key.</summary>
    private ValueItem Input(string id, string formula, string name, IReadOnlyList<KdfField> fields, Purpose purpose) =>
        story.Value(id, formula, name, story.Computed(KdfField.Join(fields).Hex(), ExpansionKey(purpose)), Label(fields));

    private void ShowContext(string id, Purpose purpose)
    {
        const string Formula = "context = prefix ‖ i ‖ j";
        IReadOnlyList<KdfField> ra = ExpansionFunction.DescribeContext(scenario.Kdf, purpose, index),
            car = ExpansionFunction.DescribeContext(keys.Car.Kdf, purpose, index);
        bool differ = !KdfField.Join(ra).SequenceEqual(KdfField.Join(car));
        story.Add(Input(id, Formula, differ ? "the RA's" : "4 bytes each, big-endian", ra, purpose));
        if (differ)
        {
            story.Add(Input($"{id}OfCar", Formula, "the car's", car, purpose));
        }
    }

    private void NameTheKey()
    {
        story.Begin(
            "context",
            "Two numbers name each key",
            $"`i` is the week, and `j` counts the keys within that week. We follow key {index.J} of week {index.I}. From here on the car "
            + "and the RA do the same work apart, with no message between them. The sign ‖ joins bytes end to end.",
            Both);
        ShowContext("context", Purpose.Signing);
    }

    private IReadOnlyList<KdfBlock> RunKdf()
    {
        var kdf = scenario.Kdf;
        string k = ExpansionKey(Purpose.Signing);
        var blocks = kdf.Describe(
            Convert.FromHexString(k), ExpansionFunction.DescribeContext(kdf, Purpose.Signing, index), ExpansionFunction.OutputLength);
        story.Begin(
            "kdf",
            "A KDF makes 48 bytes",
            "A key derivation function turns `k` and the context into bytes that anyone with `k` can repeat, and that look random to "
            + $"anyone without it. This one is {kdf.Name} ({kdf.Standard ?? "no standard"}). It is built on {kdf.Primitive}, and "
            + (blocks.Count == 1 ? "gives all 48 bytes in one block." : $"needs {blocks.Count} blocks."),
            KdfsDiffer ? [Party.Ra] : Both);
        foreach (var (at, block) in blocks.Index())
        {
            int t = at + 1;
            string raw = story.Computed(block.PrimitiveOutput.Hex(), k), output = story.Computed(block.Output.Hex(), k);
            story.Add(Input($"input{t}", "x", $"input of block {t}", block.Input, Purpose.Signing));
            bool isCut = raw != output && raw.StartsWith(output, StringComparison.Ordinal);
            if (raw != output && !isCut)
            {
                story.Show($"primitive{t}", kdf.Primitive, "of x, under k", raw);
            }

            story.Show($"block{t}", block.Formula, isCut ? $"block {t}, cut to {block.Output.Length} bytes" : $"block {t}", output);
            story.Confirm($"Check block {t}", block.OpenSslCommand, raw, k);
        }

        if (KdfsDiffer)
        {
            story.Note(Tone.Caution, $"These are the RA's blocks. This car has a KDF of its own, {keys.Car.Kdf.Name}.");
        }

        return blocks;
    }

    private void Reduce(IReadOnlyList<KdfBlock> blocks)
    {
        story.Begin(
            "reduce",
            "The bytes become a number",
            "Private keys are numbers below `n`, the count of points on the curve. So the 48 bytes are read as one number and "
            + "divided by `n`, and `f` is the remainder. `n` has 32 bytes; the 16 extra make every `f` about equally likely.",
            KdfsDiffer ? [Party.Ra] : Both);
        string output = story.Computed(string.Concat(blocks.Select(block => block.Output.Hex())), ExpansionKey(Purpose.Signing));
        story.Show("kdfOutput", "output", "the blocks, end to end", output, [.. blocks.Select((block, at) =>
            new ByteField($"block {at + 1}", block.Output.Hex(), $"{block.Formula}, from the step before."))]);
        story.Show("order", "n", $"order of {scenario.Curve.Name}", story.Computed(scenario.Curve.Order.Hex()));
        story.Show("expansionValue", "f = output mod n", "expansion value", keys[Purpose.Signing, index].RaValue.Value.Hex());
    }

    private void Expand()
    {
        story.Begin(
            "cocoon",
            "Each side adds f",
            "The car adds `f` to its private key. The RA adds `f·G` to the public key. Since `(a + f)·G = A + f·G`, they hold the two "
            + "halves of one new key pair, the cocoon. The RA cannot get `b`: it has `f`, but not `a`.",
            Both);
        var record = Compare(Purpose.Signing, "", "cocoon");
        string publicKey = keys.Car.Request[Purpose.Signing].PublicKey.Value.Hex(), k = ExpansionKey(Purpose.Signing);
        story.Confirm(
            "Repeat the RA's side",
            $"scms-sim expand --kdf {scenario.Kdf.Name} --curve {scenario.Curve.Name} --i {index.I} --j {index.J} "
            + $"--expansion-key {k} --public-key {publicKey}",
            record.RaKey.Value.Hex(),
            k,
            publicKey);
        story.Summarise("b, cocoon private key", record.PrivateKey.Value.Hex());
        story.Summarise("B, cocoon public key", record.RaKey.Value.Hex());
    }

    private void ExpandForEncryption()
    {
        story.Begin(
            "encryption",
            "Once more, for encryption",
            "The second caterpillar is expanded in the same way, with `k′` and another prefix. The certificate will be encrypted to "
            + "this key, so that the RA can carry it without reading it.",
            Both);
        ShowContext("encryptionContext", Purpose.Encryption);
        Compare(Purpose.Encryption, "′", "encryption");
    }

    private CocoonRecord Compare(Purpose purpose, string mark, string id)
    {
        var record = keys[purpose, index];
        string a = keys.Car.RevealPrivateKey(purpose).Value.Hex(), caterpillar = keys.Car.Request[purpose].PublicKey.Value.Hex();
        string carF = story.Computed(record.CarValue.Value.Hex(), ExpansionKey(purpose));
        string raF = story.Computed(record.RaValue.Value.Hex(), ExpansionKey(purpose));
        string b = story.Computed(record.PrivateKey.Value.Hex(), a, carF);
        string carKey = story.Computed(record.CarKey.Value.Hex(), caterpillar, carF);
        string raKey = story.Computed(record.RaKey.Value.Hex(), caterpillar, raF);
        story.Computed(caterpillar, raKey, raF);
        if (record.CarKey.Value.IsInfinity)
        {
            // The point at infinity gives its private key away, and with it a = -f.
            story.Computed(b, carKey);
            story.Computed(a, b, carF);
        }

        story.Add(new SidesItem(
            new("The car adds numbers", [
                story.Value($"{id}ValueOfCar", $"f{mark}", $"from {keys.Car.Kdf.Name}", carF),
                story.Value($"{id}Start", $"a{mark}", "caterpillar, private", a),
                story.Value($"{id}PrivateKey", $"b{mark} = a{mark} + f{mark} mod n", "cocoon, private", b),
                story.Value($"{id}KeyOfCar", $"b{mark}·G", "its public key", carKey)]),
            new("The RA adds points", [
                story.Value($"{id}ValueOfRa", $"f{mark}", $"from {scenario.Kdf.Name}", raF),
                story.Value($"{id}StartOfRa", $"A{mark}", "caterpillar, public", caterpillar),
                story.Value(
                    $"{id}Offset", $"f{mark}·G", "a point", story.Computed(scenario.Curve.MultiplyBase(record.RaValue.Value).Hex(), raF)),
                story.Value($"{id}PublicKey", $"B{mark} = A{mark} + f{mark}·G", "cocoon, public", raKey)])));
        story.Add(
            record.IsZero
                ? new NoteItem(Tone.Bad, $"Zero key: `f{mark}` happens to be `−a{mark}`, which gives the point at infinity. It cannot "
                + "be used, and it gives the caterpillar private key away. With random keys the chance is about 1 in 2²⁵⁶.")
            : carKey == raKey ? new NoteItem(Tone.Good, $"Match: `b{mark}·G = B{mark}`.")
            : new NoteItem(
                Tone.Bad, $"Mismatch: the two KDFs give different values of `f{mark}`, so the car lacks the private key of `B{mark}`."));
        return record;
    }
}
