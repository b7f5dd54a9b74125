using System.Collections.Concurrent;
using System.Collections.Immutable;
using System.Numerics.Tensors;
using IsolatedWordSdk.Core;
using IsolatedWordSdk.Dsp;
using IsolatedWordSdk.Numerics;

namespace IsolatedWordSdk.Features;

/// <summary>A true filter bank: FIR band-pass filters, each followed by a square-law detector and a low-pass filter.</summary>
/// <remarks>The filters are designed by the window method, and their delay is taken out. Thread-safe.</remarks>
public sealed record FirFilterBank : FilterBank
{
    private const int Block = 256;

    private static readonly ConcurrentDictionary<(FirFilterBank, int), (PackedVectors BandPass, float[] LowPass)> Designs = new();

    /// <summary>The low-pass filter is this framing's window, sampled at its step. The default is 25 ms every 10 ms, with no pre-emphasis.</summary>
    public Framing Framing { get; init => field = Guard.NotNull(value); } = new() { PreEmphasis = 0 };

    /// <summary>The length of each band-pass filter. The default is 12.8 ms.</summary>
    public TimeSpan FilterLength { get; init => field = Guard.Milliseconds(value, 1, 100); } = TimeSpan.FromMilliseconds(12.8);

    /// <summary>The window with which the band-pass filters are designed. The default is Hamming's.</summary>
    public WindowShape FilterWindow { get; init => field = Guard.Defined(value); }

    /// <summary>The taps of each channel's band-pass filter.</summary>
    public ImmutableArray<ImmutableArray<float>> GetFilters(int sampleRate)
    {
        ImmutableArray<double> edges = Bands.GetEdges(sampleRate);
        int taps = (int)(FilterLength.TotalSeconds * sampleRate) | 1;
        return [.. edges.Zip(edges.Skip(1), (low, high) => FirDesign.BandPass(low / sampleRate, high / sampleRate, taps, FilterWindow).ToImmutableArray())];
    }

    private protected override Scratch Measure(ReadOnlySpan<float> samples, int sampleRate)
    {
        (PackedVectors filters, float[] lowPass) = Designs.GetOrAdd((this, sampleRate), static key => key.Item1.Design(key.Item2));
        (int bands, int width, int step) = (Bands.CountAt(sampleRate), filters.Slots / 2, Framing.StepAt(sampleRate));
        var powers = new Scratch(Framing.Count(samples.Length, sampleRate) * bands);
        using Scratch input = Pad(samples, filters.Length / 2 - 1, filters.Length + Block);

        // The detector's output is kept for one frame and one block, so that it stays in the cache.
        using var detected = new Scratch((lowPass.Length + step + Block) * width);
        using var sums = new Scratch(width);
        (int first, int end) = (0, 0);
        for (int frame = 0; frame * bands < powers.Span.Length; frame++)
        {
            while (end < frame * step + lowPass.Length)
            {
                int keep = Math.Min(frame * step, end);
                detected.Span[((keep - first) * width)..((end - first) * width)].CopyTo(detected.Span);
                Span<float> block = detected.Span.Slice((end - keep) * width, Block * width);
                filters.Multiply(input.Span[end..], Block / 2, rowStride: 2, block, 2 * width);
                TensorPrimitives.Multiply(block, block, block);
                (first, end) = (keep, end + Block);
            }

            for (int group = 0; group < width; group += Lanes.Count)
            {
                Lanes.Run(new WeightedSumKernel(lowPass, detected.Span[((frame * step - first) * width + group)..], width, sums.Span[group..]));
            }

            sums.Span[..bands].CopyTo(powers.Span[(frame * bands)..]);
        }

        return powers;
    }

    /// <summary>A channel a lane. Each filter is there twice, a sample apart, so that one pass makes two outputs.</summary>
    private (PackedVectors, float[]) Design(int sampleRate)
    {
        ImmutableArray<ImmutableArray<float>> filters = GetFilters(sampleRate);
        int width = Lanes.Pad(filters.Length);
        var packed = PackedVectors.From(2 * width, filters[0].Length + 1, (slot, tap) => slot % width < filters.Length ? filters[slot % width].ElementAtOrDefault(tap - slot / width) : 0);
        return (packed, Windows.Create(Framing.Window, Framing.LengthAt(sampleRate)));
    }

    /// <summary>The pre-emphasised samples without their offset, which the lowest filter would let through, between zeros.</summary>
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
}
