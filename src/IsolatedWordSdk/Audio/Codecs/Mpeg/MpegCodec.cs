using System.Numerics.Tensors;
using IsolatedWordSdk.Audio.Packets;
using IsolatedWordSdk.Numerics;

namespace IsolatedWordSdk.Audio.Mpeg;

/// <summary>
/// Decodes a layer of MPEG audio. Such files are cut and joined anywhere, so a broken packet is just silence.
/// </summary>
/// <param name="channels">How many the stream began with. A packet with another number is brought to that.</param>
internal abstract class MpegCodec(int channels) : ICodec
{
    protected const int MostChannels = 2;

    /// <summary>
    /// Room for loud music to overshoot, and a bound on the noise of a packet that borrows the wrong bytes.
    /// </summary>
    private const float LargestSample = 2;

    private readonly ChannelMixer _mixer = new(MostChannels);

    public void Decode(ReadOnlyMemory<byte> packet, Span<float> samples)
    {
        samples.Clear();
        if (MpegHeader.TryRead(packet.Span) is not { } header)
        {
            return;
        }

        try
        {
            DecodeAnyChannels(header, packet.Span[MpegHeader.Length..], samples);
            TensorPrimitives.Clamp(samples, -LargestSample, LargestSample, samples);
        }
        catch (EndOfStreamException)
        {
            samples.Clear();
        }
    }

    /// <exception cref="EndOfStreamException">The body asks for more bits than it has.</exception>
    protected abstract void Decode(MpegHeader header, ReadOnlySpan<byte> body, Span<float> samples);

    private void DecodeAnyChannels(MpegHeader header, ReadOnlySpan<byte> body, Span<float> samples)
    {
        if (header.Channels == channels)
        {
            Decode(header, body, samples);
            return;
        }

        using var own = new Scratch(header.Frames * header.Channels);
        Decode(header, body, own.Span);
        if (channels == 1)
        {
            _mixer.Mix(own.Span, samples);
            return;
        }

        for (int frame = 0; frame < header.Frames; frame++)
        {
            samples.Slice(frame * channels, channels).Fill(own.Span[frame]);
        }
    }
}
