using ScmsSim.Ieee1609.Security;
using ScmsSim.Ieee1609.Structures;
using ScmsSim.Inspection.Work;
using ScmsSim.Simulation;
using ScmsSim.Simulation.Text;

namespace ScmsSim.Inspection.Inspecting;

/// <summary>Goes through a capture in order. A signer is known from the frame that first carries its certificate.</summary>
internal sealed class CaptureInspector(Examiner examiner, int threads, CancellationToken cancellation)
{
    private const int MostTogether = 256;

    /// <summary>Gives each frame before any damage to <paramref name="onFrame"/>, on the caller's thread.</summary>
    public CaptureResult Summarise(IEnumerable<Frame> frames, Action<FrameSummary>? onFrame)
    {
        var result = new CaptureResult(examiner.Crls);
        var waiting = new List<Decoded>();
        var lacked = new HashSet<HashedId8>();
        void FinishWaiting()
        {
            foreach (var summary in SideBySide.Map(waiting, Judge, threads, cancellation))
            {
                result.Add(summary);
                onFrame?.Invoke(summary);
            }

            waiting.Clear();
            lacked.Clear();
        }

        foreach (var frame in UpToDamage(frames, damage => result.Damage = damage.Message))
        {
            // Checks run side by side, so those that wait are finished before a frame teaches what one of them lacked.
            var decoded = Decode(frame);
            if (waiting.Count == MostTogether || decoded.Parts.Values<Certificate>().Any(carried => lacked.Contains(carried.HashedId8)))
            {
                FinishWaiting();
            }

            examiner.Learn(decoded.Parts);
            lacked.UnionWith(Lacked(decoded.Summary.Signer));
            waiting.Add(decoded);
        }

        FinishWaiting();
        return result;
    }

    public Examination InspectOne(IEnumerable<Frame> frames, long number)
    {
        long count = 0;
        foreach (var frame in frames)
        {
            cancellation.ThrowIfCancellationRequested();
            if (++count == number)
            {
                var packet = FrameHeaders.Find(frame.LinkType, frame.Bytes);
                return examiner.Inspect(Reading.Of(packet ?? throw new InputException($"Frame {number} holds no IEEE 1609.2 message.")));
            }

            examiner.Learn(Decode(frame).Parts);
        }

        throw new InputException($"There is no frame {number}: the capture has {Format.Count(count, "frame")}.");
    }

    private static IEnumerable<Frame> UpToDamage(IEnumerable<Frame> frames, Action<InputException> onDamage)
    {
        using var next = frames.GetEnumerator();
        while (true)
        {
            try
            {
                if (!next.MoveNext())
                {
                    yield break;
                }
            }
            catch (InputException damage)
            {
                onDamage(damage);
                yield break;
            }

            yield return next.Current;
        }
    }

    private static Decoded Decode(Frame frame)
    {
        if (FrameHeaders.Find(frame.LinkType, frame.Bytes) is not { } packet)
        {
            return new(new(frame.Number, FrameSummary.Other, SignatureStatus.None), []);
        }

        // Labelling costs more than decoding, and only padding or a defect needs it.
        object? message = Contents.TryDecode(() => Ieee1609Dot2Data.Decode(packet.Payload.Span));
        var reading = message is null ? Reading.Of(packet) : null;
        if (reading?.Defects is [var defect, ..])
        {
            return new(new(frame.Number, FrameSummary.Malformed, SignatureStatus.UnknownSigner) { Problem = defect.Message }, []);
        }

        var parts = Contents.Of(message ?? reading!.Value!);
        var signer = Examiner.SignerIn(parts);
        var summary = new FrameSummary(frame.Number, KindOf(parts[0].Value), SignatureStatus.None)
        {
            Psid = (parts[0].Value as SignedData)?.TbsData.HeaderInfo.Psid,
            Signer = (signer as SignerIdentifier.Digest)?.Id ?? signer?.Certificate()?.HashedId8,
        };
        return new(summary, parts);
    }

    private static string KindOf(object message) => message switch
    {
        SignedData => "signedData",
        EncryptedData => "encryptedData",
        UnsecuredData => "unsecuredData",
        CertificateRequestData => "signedCertificateRequest",
        _ => "signedX509CertificateRequest",
    };

    /// <summary>The first certificate of a signer's chain that is not known, if there is one.</summary>
    private HashedId8[] Lacked(HashedId8? signer)
    {
        var seen = new HashSet<HashedId8>();
        while (signer is { } id && seen.Add(id))
        {
            if (examiner.Verifier.Find(id) is not { } certificate)
            {
                return [id];
            }

            signer = (certificate.Issuer as IssuerIdentifier.Digest)?.Id;
        }

        return [];
    }

    private FrameSummary Judge(Decoded frame)
    {
        var (summary, parts) = frame;
        if (parts.Count > 0)
        {
            var verification = examiner.Check(parts[0]);
            summary.Signature = verification.Status;
            summary.Problem = verification.Cause;
            summary.Revoked = examiner.Revocation(parts)?.IsRevoked;
        }

        return summary;
    }

    /// <summary>A frame that has yet to be judged. It has no parts where it holds no readable message.</summary>
    private sealed record Decoded(FrameSummary Summary, List<Part> Parts);
}
