using System.Buffers;
using IsolatedWordSdk.Features;

namespace CustomStages;

/// <summary>How a frame's energy is shared among a few frequencies, each measured by Goertzel's recurrence.</summary>
internal sealed record GoertzelFrontEnd(int Channels) : IFrontEnd
{
    // With the setting in the name, a model refuses to load with another channel count.
    public string Id => $"goertzel-{Channels}";

    public FeatureFormat GetFormat(int sampleRate) => new(FeatureKind.General, Channels);

    public void Extract(ReadOnlySpan<float> samples, int sampleRate, IBufferWriter<float> frames)
    {
        // Short pieces make each channel wide, and summing many of them makes it steady.
        int piece = sampleRate / 250, length = 6 * piece;
        Span<float> frame = stackalloc float[Channels];
        for (int start = 0; start + length <= samples.Length; start += sampleRate / 100)
        {
            float total = 1e-12f;
            for (int channel = 0; channel < Channels; channel++)
            {
                double hertz = 250 * Math.Pow(3600.0 / 250, channel / (Channels - 1.0)), power = 0;
                for (int at = start; at < start + length; at += piece)
                {
                    power += Power(samples.Slice(at, piece), hertz / sampleRate);
                }

                total += frame[channel] = (float)Math.Sqrt(Math.Max(0, power));
            }

            foreach (ref float value in frame)
            {
                value /= total;
            }

            frames.Write(frame);
        }
    }

    private static double Power(ReadOnlySpan<float> samples, double frequency)
    {
        double factor = 2 * Math.Cos(2 * Math.PI * frequency), last = 0, beforeLast = 0;
        foreach (float sample in samples)
        {
            (last, beforeLast) = (sample + factor * last - beforeLast, last);
        }

        return last * last + beforeLast * beforeLast - factor * last * beforeLast;
    }
}
