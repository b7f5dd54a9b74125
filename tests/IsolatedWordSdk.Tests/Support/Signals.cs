using System.Runtime.InteropServices;
using IsolatedWordSdk.Features;
using MathNet.Numerics.Distributions;

namespace IsolatedWordSdk.Tests.Support;

/// <summary>Seeded test signals and feature sequences.</summary>
internal static class Signals
{
    public static float[] Tone(double hertz, double seconds, int rate = 16000, double amplitude = 0.3) =>
        Arrays.Of((int)(seconds * rate), i => (float)(amplitude * Math.Sin(2 * Math.PI * hertz * i / rate)));

    /// <summary>White Gaussian noise.</summary>
    public static float[] Noise(double seconds, double deviation, int seed = 1, int rate = 16000)
    {
        var random = new Random(seed);
        int length = (int)Math.Round(seconds * rate);
        return Arrays.Of(length, _ => (float)(deviation * random.Gaussian()));
    }

    public static float[] Silence(double seconds, int rate = 16000) => new float[(int)(seconds * rate)];

    /// <summary>The parts, one after another.</summary>
    public static float[] Join(params float[][] parts) => parts.Flatten();

    /// <summary>The sum, as long as the first signal.</summary>
    public static float[] Plus(this float[] signal, float[] other) =>
        [.. signal.Select((value, i) => value + other[i % other.Length])];

    public static float[] Times(this float[] signal, double gain) => [.. signal.Select(value => (float)(value * gain))];

    /// <summary>Amplified, and cut off at full scale.</summary>
    public static float[] Overdriven(this float[] signal, float gain) =>
        [.. signal.Select(value => Math.Clamp(gain * value, -1, 1))];

    /// <summary>The same signal in every channel, interleaved.</summary>
    public static float[] InChannels(this float[] signal, int channels) =>
        [.. signal.SelectMany(value => Enumerable.Repeat(value, channels))];

    /// <summary>The bytes of 16-bit samples.</summary>
    public static byte[] ToPcm(this float[] signal)
    {
        short[] samples = [.. signal.Select(value => (short)(short.MaxValue * value))];
        return MemoryMarshal.AsBytes(samples.AsSpan()).ToArray();
    }

    public static AudioClip ToClip(this float[] samples, int rate = 16000) => AudioClip.FromSamples(samples, rate);

    public static float[] ToArray(this AudioClip clip) => clip.Samples.ToArray();

    public static double Power(this IEnumerable<float> samples) => samples.Average(value => (double)value * value);

    public static double Gaussian(this Random random) => Normal.Sample(random, mean: 0, stddev: 1);

    public static T Pick<T>(this Random random, params T[] choices) => choices[random.Next(choices.Length)];

    public static float[] Floats(this Random random, int count) => Arrays.Of(count, _ => (float)random.Gaussian());

    /// <summary>Values from 0.1 to 0.9, for probabilities and variances that must not be extreme.</summary>
    public static float[] Shares(this Random random, int count) =>
        Arrays.Of(count, _ => 0.1f + 0.8f * random.NextSingle());

    public static FeatureSequence Frames(this Random random, int count, int dimension) =>
        Sequence(dimension, random.Floats(count * dimension));

    public static FeatureSequence Sequence(int dimension, float[] values) =>
        new(new FeatureFormat(FeatureKind.General, dimension), values);

    /// <summary>Frames of one value each.</summary>
    public static FeatureSequence Scalars(params float[] values) => Sequence(1, values);

    public static FeatureSequence FromRows(params float[][] rows) => Sequence(rows[0].Length, rows.Flatten());

    public static float[][] Rows(this FeatureSequence frames) => Arrays.Of(frames.Count, t => frames[t].ToArray());
}
