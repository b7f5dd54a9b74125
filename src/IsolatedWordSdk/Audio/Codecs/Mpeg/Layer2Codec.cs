using System.Numerics;
using IsolatedWordSdk.Audio.Packets;

namespace IsolatedWordSdk.Audio.Mpeg;

/// <summary>MP2, which broadcasters use: 36 quantised values of each subband, with a scale for every 12.</summary>
internal sealed class Layer2Codec(int streamChannels) : MpegCodec(streamChannels)
{
    private const int Subbands = SynthesisBank.Subbands;
    private const int Thirds = 3;
    private const int Triples = 12;

    // The numbers of levels from which a subband's quantiser may be chosen.
    private static readonly int[] Finest = [0, 3, .. AllOnes(3, 16)];
    private static readonly int[] Fine = [0, 3, 5, 7, 9, .. AllOnes(4, 13), 65535];
    private static readonly int[] Coarse = [0, 3, 5, 7, 9, 15, 31, 65535];
    private static readonly int[] Coarsest = [0, 3, 5, 65535];
    private static readonly int[] SparingFine = [0, 3, 5, 9, .. AllOnes(4, 15)];
    private static readonly int[] SparingCoarse = [0, 3, 5, 9, 15, 31, 63, 127];
    private static readonly int[] LowRateFine = [0, 3, 5, 7, 9, .. AllOnes(4, 14)];
    private static readonly int[] LowRateCoarsest = [0, 3, 5, 9];

    private readonly SynthesisBank[] _banks = [new(), new()];
    private readonly int[,] _levels = new int[Subbands, MostChannels];
    private readonly float[,,] _scales = new float[Subbands, MostChannels, Thirds];

    /// <summary>For each channel, three slots of a value for each subband.</summary>
    private readonly float[] _slots = new float[MostChannels * 3 * Subbands];

    protected override void Decode(MpegHeader header, ReadOnlySpan<byte> body, Span<float> samples)
    {
        int channels = header.Channels;
        var bits = new BigEndianBits(body);
        ReadLevels(ref bits, header);
        ReadScales(ref bits, channels);
        for (int triple = 0; triple < Triples; triple++)
        {
            ReadTriples(ref bits, header, third: triple * Thirds / Triples);
            for (int row = 0; row < 3 * channels; row++)
            {
                (int channel, int slot) = Math.DivRem(row, 3);
                Span<float> output = samples[((3 * triple + slot) * Subbands * channels + channel)..];
                _banks[channel].Synthesize(_slots.AsSpan(row * Subbands, Subbands), output, stride: channels);
            }
        }
    }

    private static IEnumerable<int> AllOnes(int leastBits, int mostBits) =>
        Enumerable.Range(leastBits, mostBits - leastBits + 1).Select(width => (1 << width) - 1);

    private static int[] ChoicesOf(int subband, MpegHeader header)
    {
        int kilobits = header.BitRate / 1000 / header.Channels;
        bool isSparing = kilobits <= 48;
        int sparingSubbands = header.SampleRate == 32_000 ? 12 : 8;
        int subbands = kilobits <= 80 || header.SampleRate == 48_000 ? 27 : 30;
        return (header.IsVersion1, subband) switch
        {
            (false, < 4) => LowRateFine,
            (false, < 11) => SparingCoarse,
            (false, < 30) => LowRateCoarsest,
            (false, _) => [0],
            (true, < 2) when isSparing => SparingFine,
            (true, _) when isSparing => subband < sparingSubbands ? SparingCoarse : [0],
            (true, < 3) => Finest,
            (true, < 11) => Fine,
            (true, < 23) => Coarse,
            (true, _) => subband < subbands ? Coarsest : [0],
        };
    }

    /// <summary>Three values between −1 and 1. With few levels, they are the digits of one number.</summary>
    private static void ReadTriple(ref BigEndianBits bits, int levels, scoped Span<float> values)
    {
        bool isGrouped = levels is 3 or 5 or 9;
        int digits = isGrouped ? (int)bits.Read(BitOperations.Log2((uint)(levels * levels * levels)) + 1) : 0;
        foreach (ref float value in values)
        {
            int level = isGrouped ? digits % levels : (int)bits.Read(BitOperations.Log2((uint)levels) + 1);
            digits /= levels;
            value = (2f * level + 1 - levels) / levels;
        }
    }

    private void ReadLevels(ref BigEndianBits bits, MpegHeader header)
    {
        for (int subband = 0; subband < Subbands; subband++)
        {
            int[] choices = ChoicesOf(subband, header);
            _levels[subband, MostChannels - 1] = 0;
            for (int channel = 0; channel < header.Channels; channel++)
            {
                _levels[subband, channel] =
                    channel > 0 && subband >= header.FirstSharedSubband
                        ? _levels[subband, 0]
                        : choices[bits.Read(BitOperations.Log2((uint)choices.Length))];
            }
        }
    }

    /// <summary>
    /// First each subband tells which thirds repeat the scale before them, and then the scales follow.
    /// </summary>
    private void ReadScales(ref BigEndianBits bits, int channels)
    {
        BigEndianBits patterns = bits;
        bits.Skip(2 * _levels.Cast<int>().Count(levels => levels > 0));
        for (int i = 0; i < Subbands * channels; i++)
        {
            (int subband, int channel) = Math.DivRem(i, channels);
            if (_levels[subband, channel] == 0)
            {
                continue;
            }

            long pattern = patterns.Read(2);
            for (int third = 0; third < Thirds; third++)
            {
                bool repeats = (third, pattern) is (1, 1 or 2) or (2, 2 or 3);
                _scales[subband, channel, third] = repeats
                    ? _scales[subband, channel, third - 1]
                    : float.Exp2(1 - bits.Read(6) / 3f);
            }
        }
    }

    private void ReadTriples(ref BigEndianBits bits, MpegHeader header, int third)
    {
        Span<float> values = stackalloc float[3];
        for (int i = 0; i < Subbands * header.Channels; i++)
        {
            (int subband, int channel) = Math.DivRem(i, header.Channels);
            int levels = _levels[subband, channel];
            if (levels == 0)
            {
                values.Clear();
            }
            else if (channel == 0 || subband < header.FirstSharedSubband)
            {
                ReadTriple(ref bits, levels, values);
            }

            for (int slot = 0; slot < values.Length; slot++)
            {
                _slots[(3 * channel + slot) * Subbands + subband] = values[slot] * _scales[subband, channel, third];
            }
        }
    }
}
