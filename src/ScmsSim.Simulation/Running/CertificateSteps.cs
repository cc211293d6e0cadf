
namespace ScmsSim.Simulation.Running;

/// <summary>The timed steps that follow the key expansion.</summary>
internal static class CertificateSteps
{
    public static readonly Step SetUp = new(10, "root", "certify authorities");
    public static readonly Step Enrol = new(11, "ECA", "enrol");
    public static readonly Step Request = new(12, KeySteps.EndEntity, "request");
    public static readonly Step Admit = new(13, KeySteps.Ra, "check request");
    public static readonly Step Linkage = new(14, "LAs", "linkage values");
    public static readonly Step Forward = new(15, KeySteps.Ra, "expand, sign, shuffle");
    public static readonly Step Issue = new(16, "ACA", "check, issue");
    public static readonly Step Respond = new(17, "ACA", "encrypt, sign");
    public static readonly Step Deliver = new(18, KeySteps.Ra, "deliver");
    public static readonly Step Receive = new(19, KeySteps.EndEntity, "decrypt, reconstruct");
    public static readonly Step Broadcast = new(20, KeySteps.EndEntity, "sign message");
    public static readonly Step Verify = new(21, "receiver", "verify message");
    public static readonly Step Revoke = new(22, "MA", "trace, publish CRL");
    public static readonly Step Flag = new(23, "receiver", "check CRL");
    public static readonly Step Link = new(24, "observers", "try to link");
}
