using ScmsSim.Simulation.Flows;
using ScmsSim.Simulation.Parties;
using ScmsSim.Simulation.Running;

namespace ScmsSim.Simulation.Results;

/// <summary>Adds up the bytes on the wire.</summary>
internal sealed class MessageTally
{
    private MessageTotal _requests = new("request", KeySteps.EndEntity, KeySteps.Ra, 0, 0);
    private MessageTotal _acaRequests = new("acaRequest", KeySteps.Ra, "ACA", 0, 0);
    private MessageTotal _acaResponses = new("acaResponse", "ACA", KeySteps.Ra, 0, 0);
    private MessageTotal _responses = new("response", KeySteps.Ra, KeySteps.EndEntity, 0, 0);
    private MessageTotal _safetyMessages = new("safetyMessage", KeySteps.EndEntity, "receiver", 0, 0);
    private MessageTotal _crls = new("crl", "MA", "receiver", 0, 0);

    public IReadOnlyList<MessageTotal> Totals => [_requests, _acaRequests, _acaResponses, _responses, _safetyMessages, _crls];

    public void Add(IEnumerable<Member> members) => Add(ref _requests, members.Select(member => member.EncryptedRequest));

    public void Add(Batch batch)
    {
        Add(ref _acaRequests, batch.Journeys.Select(journey => journey.Request.Message));
        Add(ref _acaResponses, batch.Journeys.Select(journey => journey.Response));
        Add(ref _responses, batch.Journeys.Select(journey => journey.Delivery.Message));
        Add(ref _safetyMessages, batch.Air.Select(broadcast => broadcast.Message));
    }

    public void Add(IEnumerable<PublishedCrl> crls) => Add(ref _crls, crls.Select(crl => crl.Message));

    private static void Add(ref MessageTotal total, IEnumerable<byte[]> messages)
    {
        var (count, bytes) = (total.Count, total.Bytes);
        foreach (byte[] message in messages)
        {
            count++;
            bytes += message.Length;
        }

        total = total with { Count = count, Bytes = bytes };
    }
}
