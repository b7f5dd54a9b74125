using IsolatedWordSdk.Features;

namespace IsolatedWordSdk.Tests.Support;

/// <summary>Seeded test signals and feature sequences.</summary>
internal static class Signals
{
    public static float[] Tone(double hertz, double seconds, int rate = 16000, double amplitude = 0.3) =>
        [.. Enumerable.Range(0, (int)(seconds * rate)).Select(i => (float)(amplitude * Math.Sin(2 * Math.PI * hertz * i / rate)))];

    /// <summary>White Gaussian noise.</summary>
    public static float[] Noise(double seconds, double deviation, int seed = 1, int rate = 16000)
    {
        var random = new Random(seed);
        return [.. Enumerable.Range(0, (int)Math.Round(seconds * rate)).Select(_ => (float)(deviation * random.Gaussian()))];
    }

    public static float[] Silence(double seconds, int rate = 16000) => new float[(int)(seconds * rate)];

    /// <summary>The sum, as long as the first signal.</summary>
    public static float[] Plus(this float[] signal, float[] other) => [.. signal.Select((value, i) => value + other[i % other.Length])];

    public static float[] Times(this float[] signal, double gain) => [.. signal.Select(value => (float)(value * gain))];

    public static AudioClip ToClip(this float[] samples, int rate = 16000) => AudioClip.FromSamples(samples, rate);

    public static float[] ToArray(this AudioClip clip) => clip.Samples.ToArray();

    public static double Power(this IEnumerable<float> samples) => samples.Average(value => (double)value * value);

    public static double Gaussian(this Random random) => MathNet.Numerics.Distributions.Normal.Sample(random, 0, 1);

    public static T Pick<T>(this Random random, params T[] choices) => choices[random.Next(choices.Length)];

    public static float[] Floats(this Random random, int count) => [.. Enumerable.Range(0, count).Select(_ => (float)random.Gaussian())];

    public static FeatureSequence Frames(this Random random, int count, int dimension) => Sequence(dimension, random.Floats(count * dimension));

    public static FeatureSequence Sequence(int dimension, params float[] values) => new(new FeatureFormat(FeatureKind.General, dimension), values);

    public static float[][] Rows(this FeatureSequence frames) => [.. Enumerable.Range(0, frames.Count).Select(t => frames[t].ToArray())];
}
