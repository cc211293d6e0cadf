using System.Security.Cryptography;
using System.Text;
using ScmsSim.Crypto.Butterfly;
using ScmsSim.Crypto.Schemes;
using ScmsSim.Ieee1609.Security;
using ScmsSim.Ieee1609.Structures;
using ScmsSim.Simulation.KeyTypes;
using ScmsSim.Simulation.Primitives;

namespace ScmsSim.Simulation.Tests.Parties;

/// <summary>What an honest run sends, against the bytes that the standards give.</summary>
public sealed class MessageFormTests
{
    private static Stage Run => Stage.Implicit;

    [Fact]
    public void Each_authority_has_the_SSP_of_its_role()
    {
        var crlSigner = Wire.Message<SignedData>(Run.Deploy().Revoke([]).Crls[0].Message).Signer.Certificate()!;

        Assert.Equal(
            ["35:810002", "35:840002", "35:850002", "35:8b0002", "35:860002 256:00010101010001"],
            new[] { Run.Pki.Root, Run.Pki.Eca, Run.Pki.Aca, Run.Pki.Ra, crlSigner }.Select(Permissions));

        static string Permissions(Certificate holder) =>
            string.Join(' ', holder.ToBeSigned.AppPermissions!.Select(one => $"{one.Psid}:{((Ssp.Opaque)one.Ssp!).Value.ToHex()}"));
    }

    [Fact]
    public void Requesters_have_chains_of_length_zero()
    {
        Certificate[] requesters = [Run.Pki.Ra, Run.Journey.Member.Registration.Enrollment];

        Assert.All(requesters, holder => Assert.Equal(0, Assert.Single(holder.ToBeSigned.CertRequestPermissions!).MinChainLength));
    }

    [Fact]
    public void A_signed_response_is_Signed_Unsecured_Encrypted_and_a_compact_one_only_Encrypted()
    {
        // Version 3, signedData, SHA-256, a payload; version 3, unsecuredData, a length; version 3, encryptedData.
        Assert.Matches("^03810040" + "0380" + "81.." + "0382", Convert.ToHexStringLower(Run.Journey.Delivery.Message));
        Assert.StartsWith("0382", Convert.ToHexStringLower(Stage.Compact.Journey.Delivery.Message), StringComparison.Ordinal);
        Assert.Equal((null, CertificateTraits.UsesCubk), (Run.Pki.Aca.ToBeSigned.Flags, Stage.Compact.Pki.Aca.ToBeSigned.Flags));
    }

    [Fact]
    public void A_pre_linkage_value_is_an_unsecured_SPDU_under_a_wrapped_data_key()
    {
        byte[] sharedKey = Entropy.OfSeed(7).For("la", "1").Draw("key for the ACA")[..16];
        var message = (EncryptedData)Run.Journey.First.Encrypted.EncPlv;

        var recipient = Assert.IsType<RecipientInfo.Symmetric>(Assert.Single(message.Recipients));

        Assert.Equal(HashedId8.FromHash(SHA256.HashData([0x80, .. sharedKey])), recipient.RecipientId);
        Assert.Equal([0x03, 0x80, 0x09, .. Run.Journey.First.Value.ToBytes()], Open(Open(sharedKey, recipient.EncKey), message.Ciphertext));
    }

    [Fact]
    public void Nothing_that_should_be_fresh_is_used_twice()
    {
        var journeys = Run.Batch.Journeys;
        EncryptedData[] toPublicKeys =
        [
            .. journeys.Select(journey => Ieee1609Dot2Data.Decode(journey.Delivery.Message).EncryptedPart()),
            .. journeys.Select(journey => journey.Member).Distinct().Select(member => Wire.Message<EncryptedData>(member.EncryptedRequest)),
        ];
        EncryptedData[] halves =
            [.. journeys.SelectMany(journey => new[] { journey.First, journey.Second })
                .Select(half => (EncryptedData)half.Encrypted.EncPlv)];
        SymmetricCiphertext[] ciphertexts =
        [
            .. toPublicKeys.Concat(halves).Select(message => message.Ciphertext),
            .. halves.Select(message => ((RecipientInfo.Symmetric)message.Recipients[0]).EncKey),
        ];

        Assert.Equal((12, 15), (journeys.Count, toPublicKeys.Length));
        Assert.Distinct(journeys.Select(journey => journey.Issued.Randomness));
        Assert.Distinct(journeys.Select(journey => journey.Issued.Order.Content.Id));
        Assert.Distinct(journeys.Select(journey => journey.Broadcast!.Heard!.Message.UnsecuredPayload));
        Assert.Distinct(toPublicKeys.Select(EphemeralKey));
        Assert.Distinct(ciphertexts.Select(Nonce));
        Assert.All(toPublicKeys, message =>
            Assert.DoesNotContain(Nonce(message.Ciphertext), EphemeralKey(message), StringComparison.Ordinal));
    }

    [Fact]
    public void A_request_to_the_ACA_holds_neither_the_device_nor_its_keys_nor_a_half()
    {
        foreach (var journey in Run.Batch.Journeys)
        {
            var (device, share) = (journey.Request.Device, journey.Request.Device.Keys[Purpose.Signing]);
            byte[][] secrets =
            [
                Encoding.ASCII.GetBytes(device.DeviceName), share.PublicKey.OnCurve().ToCompressed()[1..], share.ExpansionKey.Reveal(),
                journey.First.Value.ToBytes(), journey.Second.Value.ToBytes(), journey.Issued.Order.LinkageValue.ToBytes(),
            ];

            Assert.All(secrets, secret => Assert.Equal(-1, journey.Request.Message.AsSpan().IndexOf(secret)));
        }
    }

    [Fact]
    public void A_seed_is_the_same_however_it_is_reached()
    {
        var la = Run.NewParties().FirstLa;
        var first = la.FindSeed(new(5), 600);

        Assert.All(new[] { 900, 601, 40_000, 899, 600, 901 }, period =>
            Assert.Equal(first.Advance(period - 600), la.FindSeed(new(5), (uint)period)));
        Assert.NotEqual(first, la.FindSeed(new(6), 600));
    }

    private static string Nonce(SymmetricCiphertext ciphertext) => ((SymmetricCiphertext.Ccm)ciphertext).Nonce.ToHex();

    private static string EphemeralKey(EncryptedData message) =>
        Convert.ToHexStringLower(((EncryptedDataEncryptionKey.Ecies)((RecipientInfo.Asymmetric)message.Recipients[0]).EncKey).V.ToSec1()!);

    private static byte[] Open(byte[] key, SymmetricCiphertext ciphertext)
    {
        var ccm = (SymmetricCiphertext.Ccm)ciphertext;
        return Aes128Ccm.Decrypt(key, ccm.Nonce.Span, ccm.CcmCiphertext.Span)!;
    }
}
