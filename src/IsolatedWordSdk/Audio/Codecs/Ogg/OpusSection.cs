using System.Numerics.Tensors;
using Concentus.Structs;
using IsolatedWordSdk.Audio.Packets;

namespace IsolatedWordSdk.Audio.Ogg;

/// <summary>Opus in Ogg (RFC 7845), which Concentus decodes. Whatever was recorded, it plays at 48 kHz.</summary>
internal sealed class OpusSection : OggSection
{
    private const int Rate = 48_000;
    private const int MostPacketFrames = 5760;
    private const int StereoFamily = 0;
    private const int SurroundFamily = 1;
    private const int MatrixFamily = 3;
    private const int MappingAt = 21;

    private readonly int _streams;
    private readonly int _pairs;
    private readonly byte[] _mapping;
    private readonly float _gain;

    private OpusSection(Fields header, int streams, int pairs, byte[] mapping)
        : base(Rate, mapping.Length)
    {
        _streams = streams;
        _pairs = pairs;
        _mapping = mapping;
        Delay = (int)header[10, 2];
        float decibels = (short)header[16, 2] / 256f;
        _gain = MathF.Pow(10, decibels / 20);
    }

    public override int Delay { get; }

    /// <summary>
    /// Its predictors never quite forget. The standard asks for 80 ms, after which the error is still audible.
    /// </summary>
    public override int WarmUpFrames => Rate * 2 / 5;

    /// <exception cref="EndOfStreamException">The header is cut short.</exception>
    public static OpusSection Read(byte[] bytes)
    {
        var header = new Fields(bytes, isBigEndian: false);
        int channels = (int)header[9, 1];
        long family = header[18, 1];
        if (family == StereoFamily)
        {
            return channels is 1 or 2
                ? new OpusSection(header, streams: 1, pairs: channels - 1, channels == 1 ? [0] : [0, 1])
                : throw new InvalidDataException($"it has {channels} channels and no table of them");
        }

        if (family == MatrixFamily)
        {
            throw new ForeignFormatException("Opus with a mixing matrix");
        }

        bool isSurround = family == SurroundFamily;
        IReadOnlyList<int> order = isSurround ? SpeakerOrder(channels) : [.. Enumerable.Range(0, channels)];
        byte[] mapping = new byte[channels];
        for (int channel = 0; channel < channels; channel++)
        {
            mapping[channel] = (byte)header[MappingAt + order[channel], 1];
        }

        return new OpusSection(header, streams: (int)header[19, 1], pairs: (int)header[20, 1], mapping);
    }

    public override bool IsAudio(ReadOnlySpan<byte> packet) => !packet.IsEmpty;

    public override int CountFrames(ReadOnlySpan<byte> previous, ReadOnlySpan<byte> packet)
    {
        int frames = OpusPacketInfo.GetNumSamples(packet, Rate);
        bool isValid = frames is > 0 and <= MostPacketFrames;
        return isValid ? frames : throw new InvalidDataException("a packet has an impossible length");
    }

    public override ICodec CreateCodec() => new Codec(this);

    private sealed class Codec(OpusSection section) : ICodec
    {
        private OpusMSDecoder? _decoder;

        public void Decode(ReadOnlyMemory<byte> packet, Span<float> samples)
        {
            try
            {
                // The factory that replaces this constructor would load any native library of that name.
#pragma warning disable CS0618
                _decoder ??= new(Rate, section.Channels, section._streams, section._pairs, section._mapping);
#pragma warning restore CS0618
                _decoder.DecodeMultistream(packet.Span, samples, samples.Length / section.Channels, decode_fec: false);
            }
            catch (Exception error) when (error is not OutOfMemoryException)
            {
                // Concentus meets damage with exceptions of many kinds.
                throw new InvalidDataException("its compressed data cannot be decoded", error);
            }

            TensorPrimitives.Multiply(samples, section._gain, samples);
        }
    }
}
