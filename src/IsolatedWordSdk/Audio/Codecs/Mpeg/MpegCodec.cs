using System.Numerics.Tensors;
using IsolatedWordSdk.Audio.Packets;

namespace IsolatedWordSdk.Audio.Mpeg;

/// <summary>
/// Decodes a layer of MPEG audio. Such files are cut and joined anywhere, so a broken packet is just silence.
/// </summary>
internal abstract class MpegCodec : ICodec
{
    /// <summary>
    /// Room for loud music to overshoot, and a bound on the noise of a packet that borrows the wrong bytes.
    /// </summary>
    private const float LargestSample = 2;

    public void Decode(ReadOnlyMemory<byte> packet, Span<float> samples)
    {
        samples.Clear();
        if (MpegHeader.TryRead(packet.Span) is not { } header)
        {
            return;
        }

        try
        {
            Decode(header, packet.Span[MpegHeader.Length..], samples);
            TensorPrimitives.Clamp(samples, -LargestSample, LargestSample, samples);
        }
        catch (EndOfStreamException)
        {
            samples.Clear();
        }
    }

    /// <exception cref="EndOfStreamException">The body asks for more bits than it has.</exception>
    protected abstract void Decode(MpegHeader header, ReadOnlySpan<byte> body, Span<float> samples);
}
