using ScmsSim.Ieee1609.Rules;
using ScmsSim.Ieee1609.Structures;
using ScmsSim.Simulation.Parties;

namespace ScmsSim.Simulation.Flows;

/// <summary>
/// The sequence diagram as code: who gives which message to whom. Each method is the journey of one device, one certificate or
/// one report. Between the first two, <see cref="SlotExpansion"/> takes the key flow's steps.
/// </summary>
/// <param name="authorities">The parties that are not devices.</param>
/// <param name="enter">Only tells a clock which step to bill.</param>
internal sealed class CertificateFlow(Authorities authorities, Func<Step, Task> enter)
{
    private readonly RegistrationOffice _ra = authorities.Ra;
    private readonly LinkageAuthority _firstLa = authorities.FirstLa;
    private readonly LinkageAuthority _secondLa = authorities.SecondLa;
    private readonly AuthorizationAuthority _aca = authorities.Aca;
    private readonly MisbehaviourAuthority _ma = authorities.Ma;
    private readonly Receiver _receiver = new(authorities.Trust);

    /// <summary>Once for each device: from the factory to the RA's books.</summary>
    public async Task<Member> Enrol(OnBoardUnit device)
    {
        await enter(CertificateSteps.Enrol);
        var key = await device.EnrollmentPublicKey();
        var enrollment = await authorities.Eca.Enrol(device.Car.Device.Name, key);

        await enter(CertificateSteps.Request);
        var request = await device.SignRequest(enrollment);
        byte[] message = await device.EncryptRequest(request);

        await enter(CertificateSteps.Admit);
        var registration = await _ra.Admit(message);
        return new(device, request, message, registration);
    }

    /// <summary>Once for each device, i and j: from a cocoon key to a safety message. A zero cocoon key has no journey.</summary>
    public async Task<Journey?> Provision(ExpandedSlot start)
    {
        var (member, cocoon, secrets) = start;
        var slot = cocoon.Slot;

        await enter(CertificateSteps.Linkage);
        var half1 = _firstLa.Provide(slot.Device.Chains.First, slot.Index);
        var half2 = _secondLa.Provide(slot.Device.Chains.Second, slot.Index);

        await enter(CertificateSteps.Forward(authorities.Conduct));
        if (cocoon.IsZero)
        {
            return null;
        }

        var request = await _ra.Order(cocoon, new LinkageInfo(half1.Encrypted, half2.Encrypted));

        await enter(CertificateSteps.Issue);
        var order = await _aca.Accept(request.Message);
        var issued = await _aca.Issue(order);

        await enter(CertificateSteps.Seal(authorities.Policy));
        var forDevice = await _aca.Seal(issued);

        await enter(CertificateSteps.Respond);
        byte[] response = await _aca.Respond(order, forDevice);

        await enter(CertificateSteps.Deliver);
        var sent = await _ra.Deliver(request, response);
        var delivery = sent with { Message = authorities.Conduct.Transit(sent.Message) };

        await enter(CertificateSteps.Receive);
        var reception = await member.Unit.Receive(secrets, delivery.Message);

        return new(member, secrets, half1, half2, request, issued, response, delivery, reception)
        {
            ArrivedIntact = delivery == sent,
            Broadcast = reception is Reception.Accepted pseudonym ? await Drive(member, pseudonym) : null,
        };
    }

    /// <summary>Once for each revocation: from a reported message to the device's two seeds.</summary>
    public async Task<(Investigation Found, RevokedDevice Entry)> Investigate(byte[] message)
    {
        await enter(CertificateSteps.Revoke);
        var report = await _ma.AcceptReport(message);
        var request = _aca.FindRequest(report.LinkageValue);
        var chains = _ra.FindChains(request);
        var seed1 = _firstLa.FindSeed(chains.First, report.Period);
        var seed2 = _secondLa.FindSeed(chains.Second, report.Period);

        var found = new Investigation(report, request, chains, seed1, seed2);
        return (found, _ma.Conclude(found));
    }

    private async Task<Broadcast> Drive(Member member, Reception.Accepted pseudonym)
    {
        await enter(CertificateSteps.Broadcast);
        byte[] message = await member.Unit.Broadcast(pseudonym);
        var broadcast = new Broadcast(member.Device, pseudonym, message);

        await enter(CertificateSteps.Verify);
        try
        {
            return broadcast with { Heard = await _receiver.Hear(message) };
        }
        catch (ProtocolException refusal)
        {
            return broadcast with { Refusal = refusal.Message };
        }
    }
}
