using System.Numerics;
using System.Numerics.Tensors;
using IsolatedWordSdk.Audio.Ogg;
using IsolatedWordSdk.Audio.Packets;

namespace IsolatedWordSdk.Audio.Vorbis;

/// <summary>Turns each packet's spectra into a block of samples, and laps it with the block before.</summary>
internal sealed class VorbisCodec(VorbisSection stream) : ICodec
{
    private readonly IReadOnlyList<int> _order = OggSection.SpeakerOrder(stream.Channels);
    private readonly float[][] _spectra = ForEachChannel(stream);
    private readonly float[][] _curves = ForEachChannel(stream);

    /// <summary>The second half of each channel's last block.</summary>
    private readonly float[][] _tails = ForEachChannel(stream);
    private readonly Complex[] _work = new Complex[stream.LongBins / 2];
    private readonly float[] _block = new float[2 * stream.LongBins];
    private readonly float[] _lapped = new float[stream.LongBins];

    public void Decode(ReadOnlyMemory<byte> packet, Span<float> samples)
    {
        var bits = new VorbisBits(packet.Span);
        VorbisMode mode = stream.ReadMode(ref bits);
        mode.Mapping.Read(ref bits, _spectra, _curves, mode.Bins);

        int channels = stream.Channels;
        Span<float> lapped = _lapped.AsSpan(0, samples.Length / channels);
        for (int channel = 0; channel < channels; channel++)
        {
            InverseMdct.Of(mode.Bins).Transform(_spectra[_order[channel]], _work, _block);
            if (!lapped.IsEmpty)
            {
                int previousBins = 2 * lapped.Length - mode.Bins;
                Lap(_tails[channel].AsSpan(0, previousBins), _block.AsSpan(0, mode.Bins), lapped);
            }

            _block.AsSpan(mode.Bins, mode.Bins).CopyTo(_tails[channel]);
            for (int frame = 0; frame < lapped.Length; frame++)
            {
                samples[frame * channels + channel] = lapped[frame];
            }
        }

        TensorPrimitives.Clamp(samples, -1, 1, samples);
    }

    private static float[][] ForEachChannel(VorbisSection stream) =>
        [.. Enumerable.Range(0, stream.Channels).Select(_ => new float[stream.LongBins])];

    /// <summary>
    /// The two halves share their middle, and one fades into the other over the length of the shorter.
    /// </summary>
    private static void Lap(ReadOnlySpan<float> tail, ReadOnlySpan<float> head, Span<float> lapped)
    {
        int width = Math.Min(tail.Length, head.Length);
        int tailAlone = (tail.Length - width) / 2;
        int headAlone = (head.Length - width) / 2;
        ReadOnlySpan<float> slope = InverseMdct.Of(width).Slope;

        tail[..tailAlone].CopyTo(lapped);
        for (int i = 0; i < width; i++)
        {
            lapped[tailAlone + i] = tail[tailAlone + i] * slope[width - 1 - i] + head[headAlone + i] * slope[i];
        }

        head[^headAlone..].CopyTo(lapped[^headAlone..]);
    }
}
