using System.Buffers.Binary;
using System.Reflection;
using System.Security.Cryptography;
using ScmsSim.Crypto.Butterfly;
using ScmsSim.Crypto.Curves;
using ScmsSim.Crypto.Kdfs;
using ScmsSim.Simulation.Flows;
using ScmsSim.Simulation.KeyTypes;
using ScmsSim.Simulation.Parties;
using ScmsSim.Simulation.Scenarios;
using ScmsSim.Simulation.Scheduling;

namespace ScmsSim.Simulation.Tests.Flows;

public sealed class KeyFlowTests
{
    private const string OddBus = """[{ "count": 2 }, { "name": "bus", "kdf": "kmac128" }, { "name": "van" }]""";

    [Fact]
    public void The_steps_come_in_the_order_of_the_protocol()
    {
        var scenario = Fleet("1");
        var steps = new List<string>();

        new KeyFlow(scenario, new ToyKeys()).Run(KeyRange.OfDevice(scenario, 0), step => steps.Add($"{step.Party}: {step.Name}"));

        Assert.Equal(
            ["end entity: key generation", "RA: KDF", "RA: expansion", "end entity: KDF", "end entity: expansion", "simulator: check"],
            steps);
    }

    /// <summary>Batches of 7 cut through every device's 10 keys.</summary>
    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    public void A_key_type_that_is_no_curve_goes_through_the_same_parties(int threads)
    {
        var result = Run(Fleet("3"), new ToyKeys(), threads);

        Assert.Equal((true, 30, ToyDigest("car-1", "car-2", "car-3")), (result.AsExpected, result.Keys.Matched, result.Digest));
        Assert.Equal(6, result.Steps.Single(step => step.Step == "key generation").Count);
    }

    [Fact]
    public void A_mismatch_off_a_curve_has_its_hex_and_no_point()
    {
        var keys = Run(Fleet(OddBus), new ToyKeys()).Keys;

        var first = keys.FirstMismatches[0];
        Assert.Equal((10, "bus, signing key i = 600, j = 0"), (keys.Mismatched, $"{first}"));
        Assert.Equal("it uses kmac128, the RA hmac-sha256", first.Cause);
        Assert.Equal($"{ToyKey("bus", Purpose.Signing, j: 0):x16}", first.RaKeyHex);
        Assert.NotEqual(first.RaKeyHex, first.DeviceKeyHex);
        Assert.Contains("Use RaKeyHex", Assert.Throws<InvalidOperationException>(() => first.RaKey).Message, StringComparison.Ordinal);
        Assert.Contains("DeviceKeyHex", Assert.Throws<InvalidOperationException>(() => first.DeviceKey).Message, StringComparison.Ordinal);
        Assert.Empty(keys.CrossCheckFailures);
    }

    [Theory]
    [InlineData("3", (int)(ToyKeys.Spoiling.RaKeys | ToyKeys.Spoiling.CheckedKeys))]
    [InlineData("3", (int)ToyKeys.Spoiling.PrivateKeys)]
    [InlineData("3", (int)ToyKeys.Spoiling.CheckedKeys)]
    [InlineData("""[{ "kdf": "kmac128" }]""", (int)ToyKeys.Spoiling.RaKeys)]
    [InlineData("""[{ "kdf": "kmac128" }]""", (int)ToyKeys.Spoiling.CheckedKeys)]
    public void The_cross_check_sees_an_error_in_any_one_result(string fleet, int spoils)
    {
        var result = Run(Fleet(fleet), new ToyKeys { Spoils = (ToyKeys.Spoiling)spoils });

        Assert.False(result.Findings[1].AsExpected);
        Assert.StartsWith("The engine disagrees with BouncyCastle on car", result.Findings[1].Text, StringComparison.Ordinal);
    }

    [Fact]
    public void A_curve_confirms_only_the_right_keys()
    {
        var scenario = Fleet("1");
        var curve = new CurveKeys(new BouncyCastleEngine(scenario.Curve));
        var pairs = new KeyFlow(scenario, curve).Run(new(scenario, First: 0, Count: 2), Step.Untimed);
        var a = pairs.Batch[0].PrivateKey;
        byte[] first = pairs.Ra.Values.Source[0].ToArray();

        Assert.True(curve.Confirms(a, first, pairs.Cars.PrivateKeys, 0));
        Assert.True(curve.Confirms(a, first, pairs.Ra.PublicKeys, 0));
        Assert.False(curve.Confirms(a, first, pairs.Cars.PrivateKeys, 1));
        Assert.False(curve.Confirms(a, first, pairs.Ra.PublicKeys, 1));
    }

    [Fact]
    public void One_input_at_a_time_leaves_the_kernel_unused_and_the_keys_as_they_are()
    {
        var plain = new ToyKeys { OneInputAtATime = true };

        Assert.True(new ToyKeys().Batched(KdfRegistry.Get("hmac-sha256")).IsParallel);
        Assert.False(plain.Batched(KdfRegistry.Get("hmac-sha256")).IsParallel);
        Assert.Equal(ToyDigest("car-1"), Run(Fleet("1"), plain).Digest);
    }

    [Theory]
    [InlineData(typeof(RegistrationAuthority), false)]
    [InlineData(typeof(RegistrationOffice), false)]
    [InlineData(typeof(AuthorizationAuthority), false)]
    [InlineData(typeof(EndEntity), true)]
    [InlineData(typeof(OnBoardUnit), true)]
    public void Only_a_car_can_be_handed_its_private_keys(Type party, bool isCar)
    {
        Type[] secrets = [typeof(PrivateCaterpillar), typeof(CaterpillarPrivateKey), typeof(CocoonPrivateKey), typeof(CocoonPrivateKeys)];
        var parameters = party.GetMembers().OfType<MethodBase>().SelectMany(method => method.GetParameters());
        var reached = new HashSet<Type>();
        foreach (var type in parameters.Select(parameter => parameter.ParameterType).Append(party))
        {
            Reach(type, reached);
        }

        Assert.Equal(isCar, reached.Overlaps(secrets));
    }

    private static void Reach(Type type, HashSet<Type> reached)
    {
        if (!reached.Add(type))
        {
            return;
        }

        bool isOurs = type.Assembly == typeof(Scenario).Assembly;
        var fields = isOurs ? type.GetFields(BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic) : [];
        Type[] parts = type.GetElementType() is { } element ? [element] : type.GenericTypeArguments;
        foreach (var inner in parts.Concat(fields.Select(field => field.FieldType)))
        {
            Reach(inner, reached);
        }
    }

    private static Scenario Fleet(string endEntities) => Scenario.Parse($$"""
        { "seed": 3, "kdf": "hmac-sha256", "endEntities": {{endEntities}}, "iValues": { "count": 1 }, "jValues": { "count": 5 } }
        """);

    private static RunResult Run(Scenario scenario, KeyType keyType, int threads = 1) =>
        Simulator.Run(scenario, keyType, new(new StepClock(TimeProvider.System), Runs.Cancellation) { Threads = threads });

    private static string ToyDigest(params string[] devices)
    {
        var keys = from device in devices
                   from purpose in Enum.GetValues<Purpose>()
                   from j in Enumerable.Range(0, 5)
                   select $"{ToyKey(device, purpose, (uint)j):x16}";
        return Convert.ToHexStringLower(SHA256.HashData(Convert.FromHexString(string.Concat(keys))));
    }

    /// <summary>From the manual's formula for the seed, with .NET's own KDF of SP 800-108.</summary>
    private static long ToyKey(string device, Purpose purpose, uint j)
    {
        byte[] secret = SHA512.HashData([0, 0, 0, 0, 0, 0, 0, 3, .. "device\0"u8, .. System.Text.Encoding.UTF8.GetBytes(device)])[..32];
        byte[] draw = SHA512.HashData([.. secret, .. purpose == Purpose.Signing ? "signing\0"u8 : "encryption\0"u8]);
        byte[] context = new byte[12];
        BinaryPrimitives.WriteInt32BigEndian(context, purpose == Purpose.Signing ? 0 : -1);
        BinaryPrimitives.WriteUInt64BigEndian(context.AsSpan(4), (600UL << 32) | j);
        byte[] output = SP800108HmacCounterKdf.DeriveBytes(draw[48..], HashAlgorithmName.SHA256, "KDF"u8.ToArray(), context, 48);
        return (ToyKeys.Reduce(draw.AsSpan(0, 48)) + ToyKeys.Reduce(output)) * ToyKeys.Generator(purpose) % ToyKeys.P;
    }
}
