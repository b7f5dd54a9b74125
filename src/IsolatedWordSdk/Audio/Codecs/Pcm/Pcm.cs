using System.Buffers.Binary;
using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace IsolatedWordSdk.Audio;

internal enum PcmKind
{
    Signed,
    Unsigned,
    Float,
    MuLaw,
    ALaw,
}

/// <summary>
/// A way to store one sample in <paramref name="Bytes"/> bytes. An integer narrower than that lies in the high bits.
/// </summary>
internal readonly record struct Pcm(PcmKind Kind, int Bytes, bool IsBigEndian = false)
{
    /// <summary>The size of a 16-bit sample that stands for 1.</summary>
    public const float FullScale16 = 32768;

    private const float FullScale8 = 128;
    private const float FullScale64 = 9223372036854775808f;

    public bool IsValid =>
        Kind switch
        {
            PcmKind.Signed => Bytes is >= 1 and <= 8,
            PcmKind.Float => Bytes is 4 or 8,
            _ => Bytes == 1,
        };

    public static void ToFloat(ReadOnlySpan<short> samples, Span<float> floats)
    {
        TensorPrimitives.ConvertChecked(samples, floats);
        TensorPrimitives.Multiply(floats[..samples.Length], 1 / FullScale16, floats);
    }

    public void Decode(ReadOnlySpan<byte> bytes, Span<float> samples)
    {
        if (this == new Pcm(PcmKind.Signed, 2))
        {
            ToFloat(MemoryMarshal.Cast<byte, short>(bytes), samples);
            return;
        }

        // Each sample goes into the high bytes of a little-endian 64-bit word.
        Span<byte> wide = stackalloc byte[8];
        for (int i = 0; i < bytes.Length / Bytes; i++)
        {
            bytes.Slice(i * Bytes, Bytes).CopyTo(wide[^Bytes..]);
            if (IsBigEndian)
            {
                wide[^Bytes..].Reverse();
            }

            samples[i] = DecodeWide(wide);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private float DecodeWide(ReadOnlySpan<byte> wide) =>
        Kind switch
        {
            PcmKind.Signed => BinaryPrimitives.ReadInt64LittleEndian(wide) / FullScale64,
            PcmKind.Unsigned => (wide[^1] - FullScale8) / FullScale8,
            PcmKind.Float when Bytes == sizeof(float) => BinaryPrimitives.ReadSingleLittleEndian(wide[^Bytes..]),
            PcmKind.Float => (float)BinaryPrimitives.ReadDoubleLittleEndian(wide),
            PcmKind.MuLaw => G711.FromMuLaw(wide[^1]) / FullScale16,
            _ => G711.FromALaw(wide[^1]) / FullScale16,
        };
}
