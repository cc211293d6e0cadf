using System.Buffers.Binary;
using ScmsSim.Crypto.Curves;
using ScmsSim.Crypto.Schemes;
using ScmsSim.Simulation.Flows;
using ScmsSim.Simulation.KeyTypes;
using ScmsSim.Simulation.Primitives;

namespace ScmsSim.Simulation.Scheduling;

/// <summary>
/// All parties share an engine, so its bug could satisfy them all. This keeps one seeded operation from each line of a batch, and
/// has BouncyCastle do it again afterwards, off the parties' clock.
/// </summary>
internal sealed class SpotCheck(ICurveEngine engine, Entropy entropy)
{
    /// <summary>One batch in so many is checked, the first among them. That is about as rare as the keys' cross-check.</summary>
    public const int Spacing = 64;

    private readonly BouncyCastleEngine _reference = new(engine.Curve);
    private readonly List<(string What, Func<bool> Agrees)> _samples = [];

    public int Count => _samples.Count;

    /// <summary>Keeps one slot's cocoon keys, of both sides.</summary>
    public void Note(Scenario scenario, IReadOnlyList<ExpandedSlot> slots)
    {
        var sample = slots[Pick(slots.Count)];
        var again = new SlotExpansion(scenario, new CurveKeys(_reference));
        _samples.Add(("a cocoon key", () => again.Run([new(sample.Member, sample.Cocoon.Slot)], Step.Untimed)[0] == sample));
    }

    public void Note<TQuestion, TAnswer>(
        string what, Func<Operations, Answering<TQuestion, TAnswer>> pick, ReadOnlySpan<TQuestion> questions, Span<TAnswer> answers)
    {
        int place = Pick(questions.Length);
        var (question, answer) = (questions[place], answers[place]);
        _samples.Add((what, () => AreSame(Ask(pick(new(_reference)), question), answer)));

        // Honest signatures cannot show a verifier that accepts too much.
        if (question is SignatureClaim<Point> claim)
        {
            NoteForgery(claim, new Operations(engine).Verify);
        }
        else if (question is SignatureClaim<ImplicitKey> implicitClaim)
        {
            NoteForgery(implicitClaim, new Operations(engine).VerifyImplicit);
        }
    }

    /// <summary>The first operation on which BouncyCastle disagrees, if any.</summary>
    public string? Run() => _samples.Find(sample => !sample.Agrees()).What;

    private int Pick(int count) => (int)(BinaryPrimitives.ReadUInt32BigEndian(entropy.Draw("place", Wire.Context((ulong)Count))) % count);

    private void NoteForgery<TKey>(SignatureClaim<TKey> claim, Answering<SignatureClaim<TKey>, bool> verify) =>
        _samples.Add(("a wrong signature", () => !Ask(verify, claim.Forged())));

    private static TAnswer Ask<TQuestion, TAnswer>(Answering<TQuestion, TAnswer> operation, TQuestion question)
    {
        var answer = new TAnswer[1];
        operation([question], answer);
        return answer[0];
    }

    private static bool AreSame(object? expected, object? actual) => (expected, actual) switch
    {
        (EcdsaSignature first, EcdsaSignature second) => AreSame(first.R, second.R) && AreSame(first.S, second.S),
        (ReadOnlyMemory<byte> first, ReadOnlyMemory<byte> second) => first.Span.SequenceEqual(second.Span),
        (byte[] first, byte[] second) => first.SequenceEqual(second),
        _ => Equals(expected, actual),
    };
}
