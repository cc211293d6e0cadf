using System.Security.Cryptography;
using ScmsSim.Simulation.Scenarios;

namespace ScmsSim.Simulation.Tests.Running;

/// <summary>
/// A seed gives the same messages on every machine. The rules' own tests say that these are right; this one, that they stay.
/// </summary>
public sealed class RepeatabilityTests
{
    [Theory]
    [InlineData("original", "implicit", "203f7bdbc0346e6b")]
    [InlineData("unified", "explicit", "03307983d7abf7d4")]
    [InlineData("compactUnified", "implicit", "33556d59f5c073b2")]
    public void A_seed_fixes_every_byte(string variant, string kind, string hash)
    {
        var deployment = Stage.Of(variant, kind).Deploy();
        var members = deployment.Enrol(0, 3);
        var batch = deployment.Provision(deployment.Mix(members, new IndexRun(Stage.Implicit.Scenario.Indices, 0, 4)));
        byte[][] messages =
        [
            .. members.Select(member => member.EncryptedRequest),
            .. batch.Journeys.SelectMany(journey => (byte[][])[journey.Request.Message, journey.Response, journey.Broadcast!.Message]),
            .. deployment.Revoke([batch.Journeys[0]]).Crls.Select(crl => crl.Message),
        ];

        Assert.Equal(hash, Convert.ToHexStringLower(SHA256.HashData([.. messages.SelectMany(message => message)]))[..16]);
    }
}
