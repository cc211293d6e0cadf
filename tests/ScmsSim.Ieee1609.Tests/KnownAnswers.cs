using ScmsSim.Crypto.Curves;

namespace ScmsSim.Ieee1609.Tests;

/// <summary>
/// A small PKI in hex, made without the product: assembled byte by byte in Python, and hashed, signed and encrypted with its
/// cryptography 48. BouncyCastle Java 1.72 decodes each structure and encodes it to the same bytes.
/// <see cref="KnownAnswerTests"/> has the inputs.
/// </summary>
internal sealed class KnownAnswers
{
    private static readonly KnownAnswers NistP256 = new()
    {
        Curve = Curve.NistP256,
        Root = "8003008100118104726f6f74000000000029b927008400a901010001200080831f140146bfb1b251f84f4ddbe0d4cdcfd77afd98"
            + "4a9520e35794021f8312bb9e808082515c3d6eb9e396b904d3feca7f54fdcd0cc1e997bf375dca515ad0a6c3b4035f808047a60c"
            + "6d455500685f9c16c3d542dcbddc0483c61f4c8feb3a8effe17738e978651abb6e2f24ccff06e9daec2ad4db223e7a0fa1c1e39b"
            + "86c846d404306c42bc",
        RootId = "fe732e53dbd1ee2b",
        Pseudonym = "00030180fe732e53dbd1ee2b1080000258808182838485868788000000000029b927008400a90101000120818212417894f4fcc6"
            + "0926f85fea698f453b23668ad68e4ee19e8838473049376c11",
        PseudonymKey = "90cf31e34c3d4e378493c6c24b6db860ae1d01651395bd5fb9586e6ac5cc36c9",
        MessageDigest = "dd718afa6a16b15c5d66e3e907c781a8c3595932967cedf73aab070ea1bc1551",
        Message = "038100400380056272616b6540012000027ca57357c00081010100030180fe732e53dbd1ee2b1080000258808182838485868788"
            + "000000000029b927008400a90101000120818212417894f4fcc60926f85fea698f453b23668ad68e4ee19e8838473049376c1180"
            + "80377e2c2d227c3a880962598db4429b69a747e4e7a0c76fc33f82e9f2130085adcc4cfe9998b7bc1e8ccbba233a1b39e192d722"
            + "7d4e4b4be23af3dec942e7e94c",
        ToCertificate = "0382010182fe732e53dbd1ee2b80824c6336e3b8b3de771b613a1c7a1734834cd69c1a4f5ffecb240c63bc0ddb1574a5797e45c2"
            + "a8e908ba27921b92992c9a0f34803c8dc87e7ad98f4257877bee0380404142434445464748494a4b1512fdcc45fade1496f19f7f"
            + "ca3aa98cb13702f4dff0",
        ToBareKey = "03820101845520132065dfb78680824c6336e3b8b3de771b613a1c7a1734834cd69c1a4f5ffecb240c63bc0ddb157497ce840264"
            + "430745a93fad2e7995ac7fbaeb1619e991744b6cebb1c00d5c0fe980404142434445464748494a4b1512fdcc45fade1496f19f7f"
            + "ca3aa98cb13702f4dff0",
    };

    private static readonly KnownAnswers BrainpoolP256r1 = new()
    {
        Curve = Curve.BrainpoolP256r1,
        Root = "8003008100118104726f6f74000000000029b927008400a9010100012000818217452b999a21ef1e49a3172d122a0c9f100162da"
            + "a79bf988acd68d2bbb4ef6258081834e366cf3c8a982e423831d6715e722acf03cab8452e3c64d1e3b038caf87fc4881800350e4"
            + "c5773c7fe0297ed6580a7ef4209de5930fc0f6a6167d4b501e9a455b0d91f67dacf717cc68990064af1dc0e3ccfbd3ae18ad56d8"
            + "05c145c38fecd6d3e0",
        RootId = "d3ae7e5fdc703218",
        Pseudonym = "00030180d3ae7e5fdc7032181080000258808182838485868788000000000029b927008400a901010001208183386ed1eaa11b29"
            + "02e9f7f370888bbe66385b70dc36381eb2c7dddf2ab78672ba",
        PseudonymKey = "5285d3bba8ba3913eda9d933c7c09c28164ad0d81efc7d85c141f69e6b4a082f",
        MessageDigest = "86a7e932075a16bc5fb22ea8672b8b498fb90d1f1b29b449ea387823cd86fe95",
        Message = "038100400380056272616b6540012000027ca57357c00081010100030180d3ae7e5fdc7032181080000258808182838485868788"
            + "000000000029b927008400a901010001208183386ed1eaa11b2902e9f7f370888bbe66385b70dc36381eb2c7dddf2ab78672ba81"
            + "802da1b1aeb10a6868bb0532dc06719794c808917559f5f84b8a5bfcc6a3150db78362cf1a91f7b3c206394c4e5461f77f72db67"
            + "9560e352a70a76be214118dff4",
        ToCertificate = "0382010182d3ae7e5fdc703218818241d873b8d7bb0c0ddc922665913738a6f129d37fa9fe6d8177d7f165d31b84caaa2650ca15"
            + "550c76a505fb3e0279e566b7abb22f424a333bca0955a3f32c2da280404142434445464748494a4b1512fdcc45fade1496f19f7f"
            + "ca3aa98cb13702f4dff0",
        ToBareKey = "03820101841ee13a6d945ff83a818241d873b8d7bb0c0ddc922665913738a6f129d37fa9fe6d8177d7f165d31b84ca0bd90accde"
            + "317f40b6cab5ba3edb1a8a1e312ad735ec3ed95ff9f114ec5b9ce080404142434445464748494a4b1512fdcc45fade1496f19f7f"
            + "ca3aa98cb13702f4dff0",
    };

    public required Curve Curve { get; init; }

    /// <summary>Explicit and self-signed, with an encryption key.</summary>
    public required string Root { get; init; }

    public required string RootId { get; init; }

    /// <summary>Implicit, from the root.</summary>
    public required string Pseudonym { get; init; }

    public required string PseudonymKey { get; init; }

    public required string MessageDigest { get; init; }

    /// <summary>Signed with the pseudonym, which it carries.</summary>
    public required string Message { get; init; }

    /// <summary>Encrypted to the root's certificate.</summary>
    public required string ToCertificate { get; init; }

    /// <summary>Encrypted to the same key, without the certificate.</summary>
    public required string ToBareKey { get; init; }

    public static KnownAnswers On(string curve) => new[] { NistP256, BrainpoolP256r1 }.Single(known => known.Curve.Name == curve);
}
