using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Arm = System.Runtime.Intrinsics.Arm;
using X86 = System.Runtime.Intrinsics.X86;

namespace ScmsSim.Crypto.Lanes;

/// <summary>AES-128 on the processor's instructions, as its eleven round keys.</summary>
[InlineArray(11)]
internal struct AesRounds
{
    private Vector128<byte> _key;

    public static bool IsSupported => X86.Aes.IsSupported || Arm.Aes.IsSupported;

    /// <summary>The key schedule of FIPS 197, a round at a time.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void SetKey(Vector128<byte> key)
    {
        ReadOnlySpan<byte> roundConstants = [0x01, 0x02, 0x04, 0x08, 0x10, 0x20, 0x40, 0x80, 0x1b, 0x36];
        this[0] = key;
        for (int round = 0; round < roundConstants.Length; round++)
        {
            // With the rotated last word in every column, ShiftRows does nothing, so a last round is just SubWord.
            var rotated = Vector128.Shuffle(key, Vector128.Create(0x0c0f0e0du).AsByte());
            var constant = Vector128.Create((uint)roundConstants[round]).AsByte();
            var substituted = X86.Aes.IsSupported ? X86.Aes.EncryptLast(rotated, constant) : Arm.Aes.Encrypt(rotated, default) ^ constant;

            // Each word takes in all those before it.
            var words = key.AsUInt32();
            words ^= Vector128.Shuffle(words, Vector128.Create(4u, 0, 1, 2));
            words ^= Vector128.Shuffle(words, Vector128.Create(4u, 4, 0, 1));
            key = words.AsByte() ^ substituted;
            this[round + 1] = key;
        }
    }

    /// <summary>Straight-line code, so that the processor overlaps the rounds of neighbouring blocks.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly Vector128<byte> Encrypt(Vector128<byte> block)
    {
        if (X86.Aes.IsSupported)
        {
            block = X86.Aes.Encrypt(X86.Aes.Encrypt(X86.Aes.Encrypt(block ^ this[0], this[1]), this[2]), this[3]);
            block = X86.Aes.Encrypt(X86.Aes.Encrypt(X86.Aes.Encrypt(block, this[4]), this[5]), this[6]);
            block = X86.Aes.Encrypt(X86.Aes.Encrypt(X86.Aes.Encrypt(block, this[7]), this[8]), this[9]);
            return X86.Aes.EncryptLast(block, this[10]);
        }

        // ARM adds the round key first, and x86 last.
        block = ArmRound(ArmRound(ArmRound(block, this[0]), this[1]), this[2]);
        block = ArmRound(ArmRound(ArmRound(block, this[3]), this[4]), this[5]);
        block = ArmRound(ArmRound(ArmRound(block, this[6]), this[7]), this[8]);
        return Arm.Aes.Encrypt(block, this[9]) ^ this[10];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<byte> ArmRound(Vector128<byte> block, Vector128<byte> key) => Arm.Aes.MixColumns(Arm.Aes.Encrypt(block, key));
}
