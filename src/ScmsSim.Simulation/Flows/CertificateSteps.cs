using ScmsSim.Simulation.Faults;
using ScmsSim.Simulation.Parties;

namespace ScmsSim.Simulation.Flows;

/// <summary>The timed steps that follow the key expansion. Each is named for what it does in this scenario.</summary>
internal static class CertificateSteps
{
    public const string Root = "root", Observers = "observers";

    public static readonly Step SetUp = new(10, Root, "certify authorities");
    public static readonly Step Enrol = new(11, "ECA", "enrol");
    public static readonly Step Request = new(12, KeySteps.EndEntity, "request");
    public static readonly Step Admit = new(13, KeySteps.Ra, "check request");
    public static readonly Step Linkage = new(14, "LAs", "linkage values");
    public static readonly Step Issue = new(16, "ACA", "check, issue");
    public static readonly Step Respond = new(18, "ACA", "answer the RA");
    public static readonly Step Deliver = new(19, KeySteps.Ra, "deliver");
    public static readonly Step Receive = new(20, KeySteps.EndEntity, "decrypt, reconstruct");
    public static readonly Step Broadcast = new(21, KeySteps.EndEntity, "sign message");
    public static readonly Step Verify = new(22, "receiver", "verify message");
    public static readonly Step Revoke = new(23, "MA", "trace, publish CRL");
    public static readonly Step ReadCrl = new(24, "receiver", "read CRL");
    public static readonly Step Flag = new(25, "receiver", "check CRL");
    public static readonly Step Link = new(26, Observers, "try to link");
    public static readonly Step LinkSample = new(27, Observers, "try a sample");
    public static readonly Step Recheck = new(28, KeySteps.Simulator, "recheck");
    public static readonly Step Collect = new(29, KeySteps.Simulator, "collect garbage");

    /// <summary>Never counted, and so never shown. It is timed so that a collection in a progress listener is billed as one.</summary>
    public static readonly Step Report = new(30, KeySteps.Simulator, "report progress");

    private static readonly Step ForwardShuffled = new(15, KeySteps.Ra, "expand, sign, shuffle");
    private static readonly Step ForwardInOrder = ForwardShuffled with { Name = "expand, sign" };
    private static readonly Step SealSigned = new(17, "ACA", "encrypt, sign");
    private static readonly Step SealUnsigned = SealSigned with { Name = "encrypt" };

    public static Step Forward(Conduct conduct) => conduct.RaShuffles ? ForwardShuffled : ForwardInOrder;

    public static Step Seal(Policy policy) => policy.IsCompact ? SealUnsigned : SealSigned;
}
