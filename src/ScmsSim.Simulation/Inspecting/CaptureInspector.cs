using ScmsSim.Ieee1609.Security;
using ScmsSim.Ieee1609.Structures;
using ScmsSim.Simulation.Text;

namespace ScmsSim.Simulation.Inspecting;

/// <summary>One line of a capture. A frame without a secured message has the kind "other".</summary>
internal sealed record FrameSummary(long Number, string Kind, SignatureStatus Signature)
{
    public ulong? Psid { get; init; }

    public HashedId8? Signer { get; init; }

    public bool? Revoked { get; init; }

    /// <summary>The defect of a malformed message, or the mistake behind an invalid signature.</summary>
    public string? Problem { get; init; }
}

/// <summary>Goes through a capture in order. A signer is known from the frame that first carries its certificate.</summary>
internal sealed class CaptureInspector(Inspector inspector, int threads)
{
    public const string Other = "other";
    public const string Malformed = "malformed";

    private const int MostTogether = 256;

    /// <summary>Gives the frames before any damage, and then throws.</summary>
    public IEnumerable<FrameSummary> Summarise(IEnumerable<Frame> frames, CancellationToken cancellation)
    {
        // Checks run side by side, so those that wait are finished before a frame teaches what one of them lacked.
        var waiting = new List<(FrameSummary Summary, List<Part> Parts)>();
        var lacked = new HashSet<HashedId8>();
        InputException? damage = null;
        foreach (var frame in UpToDamage(frames, error => damage = error))
        {
            var (summary, parts) = Decode(frame);
            if (waiting.Count == MostTogether || parts.Values<Certificate>().Any(carried => lacked.Contains(carried.HashedId8)))
            {
                foreach (var finished in Finish(waiting, cancellation))
                {
                    yield return finished;
                }

                lacked.Clear();
            }

            inspector.Learn(parts);
            lacked.UnionWith(Lacked(summary.Signer));
            waiting.Add((summary, parts));
        }

        foreach (var finished in Finish(waiting, cancellation))
        {
            yield return finished;
        }

        if (damage is not null)
        {
            throw damage;
        }
    }

    public Inspection InspectOne(IEnumerable<Frame> frames, long number, CancellationToken cancellation)
    {
        long count = 0;
        foreach (var frame in frames)
        {
            cancellation.ThrowIfCancellationRequested();
            if (++count == number)
            {
                var packet = FrameHeaders.Find(frame.LinkType, frame.Bytes);
                return inspector.Inspect(Reading.Of(packet ?? throw new InputException($"Frame {number} holds no IEEE 1609.2 message.")));
            }

            inspector.Learn(Decode(frame).Parts);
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

    private static (FrameSummary Summary, List<Part> Parts) Decode(Frame frame)
    {
        if (FrameHeaders.Find(frame.LinkType, frame.Bytes) is not { } packet)
        {
            return (new(frame.Number, Other, SignatureStatus.None), []);
        }

        // Labelling costs more than decoding, and only padding or a defect needs it.
        object? message = Contents.TryDecode(() => Ieee1609Dot2Data.Decode(packet.Payload.Span));
        var reading = message is null ? Reading.Of(packet) : null;
        if (reading?.Defects is [var defect, ..])
        {
            return (new(frame.Number, Malformed, SignatureStatus.UnknownSigner) { Problem = defect.Message }, []);
        }

        var parts = Contents.Of(message ?? reading!.Value!);
        var signer = Inspector.SignerIn(parts);
        var summary = new FrameSummary(frame.Number, KindOf(parts[0].Value), SignatureStatus.None)
        {
            Psid = (parts[0].Value as SignedData)?.TbsData.HeaderInfo.Psid,
            Signer = (signer as SignerIdentifier.Digest)?.Id ?? signer?.Certificate()?.HashedId8,
        };
        return (summary, parts);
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
            if (inspector.Verifier.Find(id) is not { } certificate)
            {
                return [id];
            }

            signer = (certificate.Issuer as IssuerIdentifier.Digest)?.Id;
        }

        return [];
    }

    private FrameSummary Judge(FrameSummary summary, List<Part> parts)
    {
        if (parts.Count == 0)
        {
            return summary;
        }

        var verification = inspector.Check(parts[0]);
        return summary with
        {
            Signature = verification.Status,
            Problem = verification.Cause,
            Revoked = inspector.Revocation(parts)?.IsRevoked
        };
    }

    private FrameSummary[] Finish(List<(FrameSummary Summary, List<Part> Parts)> waiting, CancellationToken cancellation)
    {
        var results = new FrameSummary[waiting.Count];
        var options = new ParallelOptions { MaxDegreeOfParallelism = threads, CancellationToken = cancellation };
        Parallel.For(0, results.Length, options, place => results[place] = Judge(waiting[place].Summary, waiting[place].Parts));
        waiting.Clear();
        return results;
    }
}
