using System.Numerics.Tensors;
using IsolatedWordSdk.Audio.Packets;

namespace IsolatedWordSdk.Audio.Mpeg;

/// <summary>MP3 (ISO/IEC 11172-3 and 13818-3), from packets that <see cref="MpegReader"/> has made whole.</summary>
internal sealed class Layer3Codec(int streamChannels) : MpegCodec(streamChannels)
{
    private readonly ScaleFactors[] _factors = [new(), new()];
    private readonly float[][] _spectra = [new float[Band.Lines], new float[Band.Lines]];
    private readonly HybridBank[] _banks = [new(), new()];

    protected override void Decode(MpegHeader header, ReadOnlySpan<byte> body, Span<float> samples)
    {
        int channels = header.Channels;
        var side = new BigEndianBits(body);
        side.Skip(header.BorrowedBits + CountPrivateBits(header));
        Span<int> keptRuns = stackalloc int[channels];
        foreach (ref int runs in keptRuns)
        {
            runs = header.IsVersion1 ? (int)side.Read(4) : 0;
        }

        int position = 8 * header.SideInfoBytes;
        var granules = new Granule[channels];
        for (int frame = 0; frame < header.Frames; frame += Band.Lines)
        {
            for (int channel = 0; channel < channels; channel++)
            {
                Granule granule = new(ref side, header);
                bool mayKeep = frame > 0 && granule.Type != BlockType.Short;
                int kept = mayKeep ? keptRuns[channel] : 0;
                ReadSpectrum(new BigEndianBits(body, position), header, granule, channel, kept);
                position += granule.DataBits;
                granules[channel] = granule;
            }

            if (header.HasMidAndSide || header.HasIntensityStereo)
            {
                JointStereo.Separate(header, granules[1], _factors[1], _spectra[0], _spectra[1]);
            }

            for (int channel = 0; channel < channels; channel++)
            {
                Span<float> output = samples[(frame * channels + channel)..];
                _banks[channel].Synthesize(_spectra[channel], granules[channel], output, stride: channels);
            }
        }
    }

    private static int CountPrivateBits(MpegHeader header) =>
        (header.IsVersion1, header.Channels) switch
        {
            (true, 1) => 5,
            (true, _) => 3,
            (false, _) => header.Channels,
        };

    private void ReadSpectrum(BigEndianBits bits, MpegHeader header, Granule granule, int channel, int keptRuns)
    {
        int end = bits.Position + granule.DataBits;
        ScaleFactors factors = _factors[channel];
        if (header.IsVersion1)
        {
            factors.Read(ref bits, granule, keptRuns);
        }
        else
        {
            factors.ReadLowRate(ref bits, granule, holdsPositions: channel == 1 && header.HasIntensityStereo);
        }

        Span<float> spectrum = _spectra[channel];
        QuantizedLines.Read(ref bits, end, granule, spectrum);
        ReadOnlySpan<Band> bands = granule.Bands;
        for (int i = 0; i < bands.Length; i++)
        {
            Span<float> lines = spectrum[bands[i].Start..bands[i].End];
            TensorPrimitives.Multiply(lines, factors.StepOf(i, granule), lines);
        }
    }
}
