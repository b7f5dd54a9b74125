using System.Buffers.Binary;
using System.Numerics.Tensors;
using System.Runtime.InteropServices;
using NAudio.Codecs;

namespace IsolatedWordSdk.Audio;

internal enum PcmKind
{
    Signed,
    Unsigned,
    Float,
    MuLaw,
    ALaw,
}

/// <summary>A way to store one sample in <paramref name="Bytes"/> bytes. An integer narrower than that lies in the high bits.</summary>
internal readonly record struct Pcm(PcmKind Kind, int Bytes, bool IsBigEndian = false)
{
    public bool IsValid => Kind switch
    {
        PcmKind.Signed => Bytes is >= 1 and <= 8,
        PcmKind.Float => Bytes is 4 or 8,
        _ => Bytes == 1,
    };

    public static void ToFloat(ReadOnlySpan<short> samples, Span<float> floats)
    {
        TensorPrimitives.ConvertChecked(samples, floats);
        TensorPrimitives.Multiply(floats[..samples.Length], 1f / 32768, floats);
    }

    public void Decode(ReadOnlySpan<byte> bytes, Span<float> samples)
    {
        if (this == new Pcm(PcmKind.Signed, 2))
        {
            ToFloat(MemoryMarshal.Cast<byte, short>(bytes), samples);
            return;
        }

        Span<byte> wide = stackalloc byte[8];
        for (int i = 0; i < bytes.Length / Bytes; i++)
        {
            bytes.Slice(i * Bytes, Bytes).CopyTo(wide[^Bytes..]);
            if (IsBigEndian)
            {
                wide[^Bytes..].Reverse();
            }

            samples[i] = Kind switch
            {
                PcmKind.Signed => BinaryPrimitives.ReadInt64LittleEndian(wide) / 9223372036854775808f,
                PcmKind.Unsigned => (wide[7] - 128) / 128f,
                PcmKind.Float => Bytes == 4 ? BinaryPrimitives.ReadSingleLittleEndian(wide[4..]) : (float)BinaryPrimitives.ReadDoubleLittleEndian(wide),
                PcmKind.MuLaw => MuLawDecoder.MuLawToLinearSample(wide[7]) / 32768f,
                _ => ALawDecoder.ALawToLinearSample(wide[7]) / 32768f,
            };
        }
    }
}
