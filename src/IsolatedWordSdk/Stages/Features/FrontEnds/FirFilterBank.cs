using System.Collections.Concurrent;
using System.Collections.Immutable;
using System.Numerics.Tensors;
using IsolatedWordSdk.Core;
using IsolatedWordSdk.Dsp;
using IsolatedWordSdk.Numerics;

namespace IsolatedWordSdk.Features;

/// <summary>
/// A true filter bank: FIR band-pass filters, each followed by a square-law detector and a low-pass filter.
/// </summary>
/// <remarks>The filters are designed by the window method, and their delay is taken out. Thread-safe.</remarks>
public sealed record FirFilterBank : FilterBank
{
    /// <summary>So many samples are filtered at a time.</summary>
    private const int Block = 256;

    private static readonly ConcurrentDictionary<(FirFilterBank Settings, int Rate), Design> Designs = new();

    /// <summary>
    /// How the audio is cut. Its window is the low-pass filter, which is sampled at its step. The default is 25 ms
    /// every 10 ms, with no pre-emphasis.
    /// </summary>
    public Framing Framing
    {
        get;
        init => field = Guard.NotNull(value);
    } = new() { PreEmphasis = 0 };

    /// <summary>The length of each band-pass filter. The default is 12.8 ms.</summary>
    public TimeSpan FilterLength
    {
        get;
        init => field = Guard.Milliseconds(value, 1, 100);
    } = TimeSpan.FromMicroseconds(12_800);

    /// <summary>The window with which the band-pass filters are designed. The default is Hamming's.</summary>
    public WindowShape FilterWindow
    {
        get;
        init => field = Guard.Defined(value);
    }

    /// <summary>Computes the taps of each channel's band-pass filter.</summary>
    public ImmutableArray<ImmutableArray<float>> GetFilters(int sampleRate)
    {
        ImmutableArray<double> edges = Bands.GetEdges(sampleRate);

        // An odd length gives a delay of whole samples.
        int taps = (int)(FilterLength.TotalSeconds * sampleRate) | 1;

        ImmutableArray<float> Between(double low, double high) =>
            [.. FirDesign.BandPass(low / sampleRate, high / sampleRate, taps, FilterWindow)];

        return [.. edges.Zip(edges.Skip(1), Between)];
    }

    private protected override Scratch Measure(ReadOnlySpan<float> samples, int sampleRate)
    {
        Design design = Designs.GetOrAdd((this, sampleRate), static key => key.Settings.DesignFor(key.Rate));
        int bands = Bands.CountAt(sampleRate);
        int width = design.BandPass.Slots / 2;
        int step = Framing.StepAt(sampleRate);
        int frames = Framing.Count(samples.Length, sampleRate);
        int taps = design.BandPass.Length;
        var powers = new Scratch(frames * bands);
        using Scratch input = Pad(samples, before: taps / 2 - 1, extra: taps + Block);

        // The detector's output is kept for one frame and one block, so that it stays in the cache.
        using var detected = new Scratch((design.LowPass.Length + step + Block) * width);
        using var sums = new Scratch(width);
        int firstKept = 0;
        int detectedUpTo = 0;
        for (int frame = 0; frame < frames; frame++)
        {
            // 1. Filter and square blocks of samples until the frame is covered.
            int frameStart = frame * step;
            while (detectedUpTo < frameStart + design.LowPass.Length)
            {
                int firstNeeded = Math.Min(frameStart, detectedUpTo);
                int stillNeeded = (detectedUpTo - firstNeeded) * width;
                detected.Span.Slice((firstNeeded - firstKept) * width, stillNeeded).CopyTo(detected.Span);
                firstKept = firstNeeded;

                Span<float> block = detected.Span.Slice(stillNeeded, Block * width);
                design.BandPass.Multiply(input.Span[detectedUpTo..], Block / 2, rowStride: 2, block, 2 * width);
                TensorPrimitives.Multiply(block, block, block);
                detectedUpTo += Block;
            }

            // 2. Smooth each channel over the frame.
            Span<float> ofFrame = detected.Span[((frameStart - firstKept) * width)..];
            for (int group = 0; group < width; group += Lanes.Count)
            {
                Lanes.Run(new WeightedSumKernel(design.LowPass, ofFrame[group..], width, sums.Span[group..]));
            }

            sums.Span[..bands].CopyTo(powers.Span[(frame * bands)..]);
        }

        return powers;
    }

    /// <summary>
    /// A channel a lane. Each filter is there twice, a sample apart, so that one pass makes two outputs.
    /// </summary>
    private Design DesignFor(int sampleRate)
    {
        ImmutableArray<ImmutableArray<float>> filters = GetFilters(sampleRate);
        int width = Lanes.Pad(filters.Length);

        double TapOf(int slot, int tap)
        {
            (int delay, int channel) = Math.DivRem(slot, width);
            return channel < filters.Length ? filters[channel].ElementAtOrDefault(tap - delay) : 0;
        }

        var bandPass = PackedVectors.From(2 * width, filters[0].Length + 1, TapOf);
        return new Design(bandPass, Windows.Create(Framing.Window, Framing.LengthAt(sampleRate)));
    }

    /// <summary>
    /// The pre-emphasised samples without their offset, which the lowest filter would let through, between zeros.
    /// </summary>
    private Scratch Pad(ReadOnlySpan<float> samples, int before, int extra)
    {
        var padded = new Scratch(samples.Length + extra);
        padded.Span.Clear();
        if (!samples.IsEmpty)
        {
            Span<float> signal = padded.Span.Slice(before, samples.Length);
            TensorPrimitives.MultiplyAdd(samples[..^1], (float)-Framing.PreEmphasis, samples[1..], signal[1..]);
            signal[0] = samples[0] * (float)(1 - Framing.PreEmphasis);
            TensorPrimitives.Subtract(signal, TensorPrimitives.Sum(signal) / signal.Length, signal);
        }

        return padded;
    }

    private sealed record Design(PackedVectors BandPass, float[] LowPass);
}
